"""Each folder uses only those below it."""

import ast

from tests.paths import ROOT

# From the bottom up.
LAYERS = [
    *("assets", "model", "frames", "lessons", "charts", "runs", "work", "export", "session"),
    *("server", "showing", "cli", "main", "__init__"),
]


def imports_of(package):
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert not getattr(node, "level", 0), f"{path} has a relative import"
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                for alias in node.names:
                    home = path.relative_to(ROOT).with_suffix("").parts
                    yield home, f"{prefix}{alias.name}".split(".")


def test_the_explorer_s_imports_point_downward():
    own = [(home, used) for home, used in imports_of("explorer") if used[0] == "explorer"]
    assert len(own) > 100
    assert [pair for pair in own if LAYERS.index(pair[1][1]) > LAYERS.index(pair[0][1])] == []


def test_only_the_server_knows_panel():
    assert {home[1] for home, used in imports_of("explorer") if used[0] == "panel"} == {"server"}


def test_the_engine_needs_nothing_of_the_app():
    assert not {used[0] for _, used in imports_of("engine")} & {"explorer", "panel", "bokeh"}
