"""The studies of the Quality tab, under the names that a view knows."""

from msgspec import structs

from explorer.charts import changes, cost, growth, levels, moments, race, sweep
from explorer.charts.study import Asked, Shown, Study

STUDIES = {
    "cost": Study(cost.figures, cost.show, needs=("optimum",)),
    "changes": Study(changes.figures, changes.show),
    "levels": Study(levels.figures, levels.show, needs=("levels",)),
    "moments": Study(dict, moments.show, needs=("optimum",)),
    "race": Study(race.figures, race.show, needs=("race", "optimum", "race sweep")),
    "sweep": Study(sweep.figures, sweep.show, needs=("sweep",)),
    "growth": Study(growth.figures, growth.show, needs=("growth",)),
}


def shown(asked: Asked) -> Shown:
    name = asked.view.study
    return structs.replace(STUDIES[name].show(asked), name=name)
