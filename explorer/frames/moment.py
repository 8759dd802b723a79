"""One step of a run, with what can only be told from the state just before it."""

from engine.audit.findings import restated
from engine.events import names_in
from engine.trace.timeline import Choice, Cursor, kind_of
from explorer.frames import narration, why
from explorer.model.run import Run


class Moment:
    """`state` is the cursor's own, so a moment is good until that cursor moves again."""

    def __init__(self, run: Run, cursor: Cursor, step: int) -> None:
        self.run, self.step = run, step
        self.update = run.timeline.update_at(step)
        span = run.timeline.span(self.update)
        self.steps = cursor.steps(span)
        self.offset = step - span.start
        self.event = self.steps[self.offset]
        self.kind = kind_of(self.event)
        # A choice is no event of the log: what is wrong with it is found at its reset.
        self.caused = run.caused_at.get(step + isinstance(self.event, Choice))
        self.impossible = self.caused is not None and self.caused.rule == "membership"

        before = cursor.before(step)
        dirt_before = before.dirt
        self.why = None if self.impossible else why.of_event(before, self.event)
        if self.impossible:
            self.text = f"The log says “{narration.brief(self.event)}”. Replay does what it can."
        else:
            self.text = narration.tell(before, self.event, self.why, by_the_paper=not self.caused)
        named = [e for e in names_in(self.event)[1] if e in before.owner]
        initial = [(before.owner[e], e) for e in named if before.cover[before.owner[e]].members[e]]
        self.state = cursor.after(step)
        # Each set, with an initial member that leaves it at this step.
        self.leavers = [(name, e) for name, e in initial if self.state.owner.get(e) != name]
        if self.state.dirt > dirt_before:
            self.text += " " + narration.system_dirt(self.state)
        self.violations = run.violations_at(step)
        # The violation to show: one that shows or starts at this step, else the oldest.
        here = (f for f in self.violations if step in (f.position, f.cause))
        self.witness = next(here, self.violations[0] if self.violations else None)
        if self.witness and self.witness.update < self.update:
            self.witness = restated(self.witness, self.state)

    @property
    def is_last(self) -> bool:
        """Whether the update ends here, so that the invariants must hold."""
        return self.offset == len(self.steps) - 1

    @property
    def is_cut_off(self) -> bool:
        """Whether the log breaks off within this update."""
        timeline = self.run.timeline
        return self.update == timeline.updates and timeline.chunks[-1].unfinished
