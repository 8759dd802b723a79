"""Going to where the two runs on screen first differ."""

from explorer.session import news
from explorer.session.background import QUICK_STEPS, Background
from explorer.session.navigator import Navigator
from explorer.session.store import Store
from explorer.work.difference import Difference, first_difference


def go_to_first_difference(store: Store, background: Background, navigator: Navigator) -> None:
    if store.compared is None:
        store.tell(news.Say("Choose a run to compare with in the Debug tab."))
        return
    runs = [viewing.run for viewing in (store.main, store.compared)]
    arguments = tuple((run.timeline.header, list(run.timeline.chunks)) for run in runs)

    def show(difference: Difference) -> None:
        unfinished = not difference.steps and not all(run.complete for run in runs)
        store.tell(news.Say(difference.text + (" More is being computed." if unfinished else "")))
        if difference.steps:
            store.difference = difference.steps
            navigator.go(difference.steps[0])

    if store.timeline.last_step <= QUICK_STEPS:
        show(next(first_difference(*arguments)))
    else:
        call = (first_difference, arguments)
        background.start("difference", call, show, label="Comparing")
