"""Having a worker find what the Proof tab lacks for a large run. It goes into the run's memo."""

from explorer.frames import proof, tokens
from explorer.frames.moment import Moment
from explorer.session.background import Background
from explorer.session.controls.comparison import in_the_tabs
from explorer.session.store import Store
from explorer.work.proofs import draw_up, price

_STRETCHES_KEPT = 64


def keep_proofs_up(store: Store, background: Background) -> None:
    moment = in_the_tabs(store)[1]
    is_open = store.view.tab == "proof" and moment.run.complete
    _keep_ledger_up(store, background, moment, is_open and store.view.proof == "rises")
    _keep_prices_up(store, background, moment, is_open and store.view.proof == "ratio")


def _keep_ledger_up(store: Store, background: Background, moment: Moment, wanted: bool) -> None:
    run = moment.run

    def keep(ledger: tokens.Ledger) -> None:
        run.memo["ledger"] = ledger
        store.grew()

    is_lacking = wanted and run.opened.header.shows == "moves" and tokens.ledger_of(run) is None
    if background.is_new("ledger", run if is_lacking else None):
        call = (draw_up, (run.timeline.header, run.timeline.chunks))
        background.start("ledger", call, keep, label="Counting tokens")


def _keep_prices_up(store: Store, background: Background, moment: Moment, wanted: bool) -> None:
    """The stretch that holds the step is priced with its neighbours, so that stepping goes on."""
    run, here = moment.run, moment.step // proof.STRETCH
    known = proof.priced_stretches(run)

    def keep(result: tuple[int, list[proof.Extremes]]) -> None:
        if len(known) >= _STRETCHES_KEPT:
            known.pop(next(iter(known)), None)
        known[result[0]] = result[1]
        store.grew()

    if wanted and here in known and "prices" in background:
        return  # the next stretch is still to come
    is_lacking = wanted and proof.is_large(moment.state) and here not in known
    if background.is_new("prices", (run, here) if is_lacking else None):
        stretches = range(max(0, here - 1), here + 2)
        call = (price, (run.timeline.header, run.timeline.chunks, stretches))
        background.start("prices", call, keep, label="Adding up prices")
