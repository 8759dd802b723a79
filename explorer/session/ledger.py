"""Having a long run's ledger of rises drawn up while the Proof tab asks for it."""

from explorer.frames.tokens import Ledger, ledger_of
from explorer.session.background import Background
from explorer.session.comparison import in_the_tabs
from explorer.session.store import Store
from explorer.work.proofs import draw_up


def keep_ledger_up(store: Store, background: Background) -> None:
    run = in_the_tabs(store)[0].run
    wanted = store.view.tab == "proof" and store.view.proof == "rises" and run.complete

    def keep(ledger: Ledger) -> None:
        run.memo["ledger"] = ledger
        store.grew()

    if background.is_new("ledger", run if wanted and ledger_of(run) is None else None):
        call = (draw_up, (run.timeline.header, run.timeline.chunks))
        background.start("ledger", call, keep, label="Counting tokens")
