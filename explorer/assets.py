"""The files in `assets/`: inside the package when it is installed, beside it in a checkout."""

import re
import tomllib
from functools import cache
from pathlib import Path

from explorer.view import Json

_HERE = Path(__file__).resolve().parent
FOLDER = _HERE / "_assets" if (_HERE / "_assets").is_dir() else _HERE.parent / "assets"

_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)


@cache
def script(entry: str) -> str:
    """A module and all that it imports as one text, so that the page needs no further request.

    The modules then share one scope: their top-level names must differ.
    """
    texts: list[str] = []
    included: set[Path] = set()

    def include(path: Path) -> None:
        if path not in included:
            included.add(path)
            text = path.read_text("utf-8")
            for imported in _IMPORT.findall(text):
                include((path.parent / imported).resolve())
            texts.append(_IMPORT.sub("", text))

    include(FOLDER / "js" / entry)
    return "\n".join(texts)


@cache
def style() -> str:
    return "\n".join(path.read_text("utf-8") for path in sorted(FOLDER.glob("css/*.css")))


@cache
def glossary() -> list[Json]:
    terms: list[Json] = tomllib.loads((FOLDER / "glossary.toml").read_text("utf-8"))["term"]
    return terms


@cache
def bundled(shelf: str) -> dict[str, Path]:
    """The lessons, examples or faults by name. A leading number only sets their order."""
    paths = sorted((FOLDER / shelf).glob("*.toml" if shelf == "lessons" else "*.cover"))
    return {re.sub(r"^\d+-", "", path.stem): path for path in paths}
