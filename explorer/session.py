"""One viewer: commands come in, the store changes, and the parts of the page that differ go out."""

from typing import Any

import msgspec
from msgspec import structs

from engine.errors import InputError
from engine.limits import Limits
from explorer import commands, links
from explorer.catalog import catalog, first_lesson
from explorer.editing import Editor
from explorer.inquiries import Inquiries
from explorer.lessons.stops import stops_of
from explorer.loading import Loader
from explorer.navigation import Navigator
from explorer.page import Page
from explorer.recipe import Bundled, File, Recipe
from explorer.store import Store, step_at
from explorer.tasks import Tasks
from explorer.transfers import Transfers
from explorer.view import View
from explorer.work.jobs import Post


class Session:
    """It knows nothing of Panel: `post` runs a callback on the viewer's own thread, later."""

    def __init__(self, post: Post, limits: Limits, start: Recipe | None = None) -> None:
        self.store = store = Store(limits)
        self._start = start
        self._tasks = Tasks(store, post)
        self._navigator = Navigator(store)
        self._loader = Loader(store, self._tasks, self._navigator)
        self._inquiries = Inquiries(store, self._tasks, self._navigator)
        self._editor = Editor(store, self._tasks, self._loader, self._navigator)
        self._transfers = Transfers(store, self._tasks)
        self._page = Page(store)

    def handle(self, message: str) -> None:
        try:
            command = commands.decode(message)
            if self.store.main is not None or isinstance(command, commands.Hello | commands.Cancel):
                self._obey(command)
        except InputError as error:
            self.store.refuse(error)
        except msgspec.DecodeError as error:
            self.store.refuse(InputError(str(error).replace("`$.", "`")))

    def changes(self) -> dict[str, Any]:
        """The parts of the page that differ from what it was last sent."""
        if self.store.main is None and not self.store.progress:  # a link or a file has failed
            self._loader.open(first_lesson())
        if self.store.main is not None:
            self._inquiries.keep_up()
        return self._page.changes(self._inquiries.points, self.store.main and self._editor.can_undo)

    def close(self) -> None:
        self._tasks.cancel_all()

    def _obey(self, command: commands.Command) -> None:
        store, navigator, editor = self.store, self._navigator, self._editor
        match command:
            case commands.Hello(fragment):
                self._hello(fragment)
            case commands.Move(unit, by, playing):
                if by != 1 or playing or not self._leave_lesson_part():
                    navigator.move(unit, by, playing)
            case commands.Jump(to="stop"):
                self._turn_lesson(command.forward)
            case commands.Jump(to="difference"):
                self._inquiries.first_difference()
            case commands.Jump(to, forward):
                navigator.jump(to, forward)  # type: ignore[arg-type]
            case commands.Goto(step, update):
                navigator.go(step_at(store.timeline, links.Place(update)) if step is None else step)
            case commands.Look(changes):
                store.view = msgspec.convert(msgspec.to_builtins(store.view) | changes, View)
            case commands.Answer(answers):
                navigator.answer(answers)
            case commands.Choose(source):
                self._loader.open(Recipe(source))
            case commands.Upload():
                self._transfers.receive(command)
            case commands.Read():
                self._read(command)
            case commands.Edit(text):
                editor.send_text() if text is None else editor.run_text(text)
            case commands.Configure(settings):
                editor.configure(settings)
            case commands.Fork(update):
                editor.fork(update)
            case commands.Undo():
                editor.undo()
            case commands.Shrink():
                editor.shrink()
            case commands.Compare(settings):
                editor.compare(settings) if settings else self._loader.compare(None)
            case commands.Search(text, typing):
                self._inquiries.suggest(text) if typing else self._inquiries.search(text)
            case commands.Download():
                self._transfers.download(command)
            case commands.Cancel(task):
                self._tasks.cancel(task) if task else self.close()

    def _hello(self, fragment: str) -> None:
        store = self.store
        self._page = Page(store)  # after a dropped connection, the page may have missed anything
        store.tell("catalog", catalog() | {"limits": vars(store.limits)})
        if link := links.parse(fragment, store.limits):
            self._loader.open(link.recipe, link.place, link.view, link.compared)
        elif store.main is None:
            if fragment.lstrip("#") == links.TOO_LARGE and self._start is None:
                store.tell("say", "That run was too large to keep in the address. Open it again.")
            self._loader.open(self._start or first_lesson())

    def _read(self, command: commands.Read) -> None:
        source = self.store.run.recipe.source
        file = source if command.again and isinstance(source, File) else self._transfers.uploaded()
        recipe = Recipe(structs.replace(file, options=command.options))
        if command.compare:
            self._loader.compare(recipe)
        else:
            self._loader.open(recipe)

    def _leave_lesson_part(self) -> bool:
        """A presenter's one button must get through a whole lesson, from part to part."""
        store, stops = self.store, stops_of(self.store.run)
        at_end = store.step == store.timeline.last_step and store.view.stop == len(stops) - 1
        lesson = store.run.opened.lesson
        if not (at_end and lesson and store.run.recipe.part + 1 < len(lesson.parts)):
            return False
        self._turn_lesson(True)
        return True

    def _turn_lesson(self, forward: bool) -> None:
        """To the next stop, then the next part, then the next lesson; or back."""
        store, recipe, lesson = self.store, self.store.run.recipe, self.store.run.opened.lesson
        stops = stops_of(store.run)
        if lesson is None or not stops:
            store.tell("say", "Stops belong to lessons. Choose one at the top.")
            return
        here = min(store.view.stop, len(stops) - 1)
        if forward:
            index = here + (store.step >= stops[here].step)
        else:
            index = here - (store.step <= stops[here].step)
        part = recipe.part + (1 if forward else -1)
        names = [entry["name"] for entry in catalog()["lessons"]]
        if 0 <= index < len(stops):
            self._navigator.to_stop(index)
        elif 0 <= part < len(lesson.parts):
            stop = 0 if forward else len(lesson.parts[part].stops) - 1
            recipe = structs.replace(recipe, part=part)
            self._loader.open(recipe, then=lambda: self._navigator.to_stop(stop))
        elif forward and isinstance(recipe.source, Bundled) and recipe.source.name in names[:-1]:
            self._loader.open(
                Recipe(Bundled("lessons", names[names.index(recipe.source.name) + 1]))
            )
