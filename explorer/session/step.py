"""The parts of the page that follow from the step and the view."""

from msgspec import structs

from explorer.frames import lists
from explorer.frames.frame import frame
from explorer.frames.ladder import cut_of, group
from explorer.lessons.route import open_questions
from explorer.session.replies import Reply
from explorer.session.store import Store


def add_frames(reply: Reply, store: Store) -> None:
    view, moment, other = store.view, store.moment, store.compared_moment
    rows = None
    if other:
        levels = sorted({*moment.state.occupied(), *other.state.occupied()})
        rows = group(levels, cut_of(moment))
    reply.frame = frame(moment, view, rows)
    reply.other = frame(other, structs.replace(view, tab="code"), rows) if other else None
    reply.question = open_questions(moment, view)


def add_lists(reply: Reply, store: Store) -> None:
    view, moment = store.view, store.moment
    reply.findings = lists.findings(moment, view.findings_page) if view.tab == "debug" else None
    reply.entries = None
    if view.tab == "events" and view.selection is None:
        reply.entries = lists.nearby(moment, store.main.cursor)
    elif view.tab == "events" and view.selection:
        histories = store.run.memo.get(("history", view.selection.name))
        if histories:
            reply.entries = lists.followed(moment, histories, view.selection.role)
