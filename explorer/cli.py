"""`cover-explorer`: serve the app, or export a replay."""

import argparse
import errno
import socket
import sys
import webbrowser
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from engine.algorithm.runner import Settings
from engine.cli import common
from engine.errors import InputError
from engine.files import replacing
from engine.limits import Limits
from explorer.recipe import File, Recipe
from explorer.work import downloads
from explorer.work.opening import record_run, recorded
from explorer.work.progress import Progress


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if arguments[:1] == ["export"]:
        options, command = _export_parser().parse_args(arguments[1:]), _export
    else:
        options, command = _serve_parser().parse_args(arguments), _serve
    return common.exit_status("cover-explorer", lambda: command(options))


def _serve_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cover-explorer",
        description="Serve Cover Explorer.",
        epilog="To write a replay as one HTML file: cover-explorer export --help",
    )
    parser.add_argument(
        "input", type=Path, nargs="?", metavar="FILE", help="scenario, log or lesson"
    )
    parser.add_argument("--port", type=int, default=5006, metavar="N", help="default: 5006")
    parser.add_argument("--no-browser", action="store_true")
    parser.add_argument(
        "--address", metavar="IP", help="listen here, not on localhost: lets a classroom in"
    )
    parser.add_argument(
        "--allow-websocket-origin",
        action="append",
        default=[],
        metavar="HOST[:PORT]",
        help="another name under which viewers reach this machine",
    )
    common.add_input_arguments(parser)
    return parser


def _export_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cover-explorer export", description="Write a replay that needs no server."
    )
    parser.add_argument("input", type=Path, metavar="INPUT", help="scenario, log or lesson")
    parser.add_argument("--out", required=True, metavar="REPLAY.html")
    parser.add_argument("--from", dest="first", type=int, default=0, metavar="UPDATE")
    parser.add_argument("--to", dest="last", type=int, metavar="UPDATE")
    parser.add_argument("--part", type=int, default=1, metavar="N", help="of a lesson")
    common.add_input_arguments(parser)
    return parser


def _recipe(options: argparse.Namespace, limits: Limits, part: int = 0) -> Recipe:
    path: Path = options.input
    try:
        limits.require("upload_mb", path.stat().st_size / 2**20, "megabytes")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    settings = common.settings_from(options)
    file = File(path.name, data, common.read_options_from(options))
    return Recipe(file, None if settings == Settings() else settings, part=part)


def _export(options: argparse.Namespace) -> int:
    common.refuse_to_overwrite(options.input, options.out)
    if options.part < 1:
        raise InputError(f"--part counts from 1, so it cannot be {options.part}")
    limits, progress = Limits.from_environment(), common.Progress()
    with common.naming(options.input):
        run = recorded(_recipe(options, limits, options.part - 1), limits, options.last)
    for notice in (run.opened.summary, *run.opened.notices):
        common.say(notice)
    last = run.timeline.updates if options.last is None else options.last
    updates = range(options.first, last + 1)
    with replacing(options.out) as file:
        for result in downloads.replay(
            run.recipe, run.opened, run.timeline.chunks, updates, limits
        ):
            if isinstance(result, Progress):
                progress(f"{result.text}: {result.fraction or 0:.0%}")
            else:
                file.write(result)
    return 0


def _serve(options: argparse.Namespace) -> int:
    limits, start = Limits.from_environment(), None
    if not 0 < options.port < 65536:
        raise InputError(f"--port must be from 1 to 65535, not {options.port}")
    if options.input:
        with common.naming(options.input):
            start = partial(_recipe, options, limits)
            next(r for r in record_run(start(), limits) if not isinstance(r, Progress))  # readable?

    import panel as pn  # slow to import, and an export needs none of it

    from explorer import screen

    screen.start = start
    everywhere = options.address in ("0.0.0.0", "::")
    hosts = ["localhost", "127.0.0.1", *([socket.gethostname()] if everywhere else [])]
    hosts += [options.address] if options.address and not everywhere else []
    origins = [host if ":" in host else f"{host}:{options.port}" for host in hosts]
    origins += [
        o if ":" in o or o == "*" else f"{o}:{options.port}" for o in options.allow_websocket_origin
    ]
    try:
        server = pn.serve(
            {"explorer": Path(__file__).with_name("main.py")},  # the route of `panel serve`
            port=options.port,
            address=options.address or "localhost",
            websocket_origin=origins,
            show=False,
            start=False,
            verbose=False,
        )
    except OSError as error:
        cause = "it is in use; try --port" if error.errno == errno.EADDRINUSE else error.strerror
        where = options.address or "localhost"
        raise InputError(f"cannot listen on {where}:{options.port}: {cause}") from None
    host = options.address if options.address and not everywhere else "localhost"
    url = f"http://{host}:{options.port}/explorer"
    common.say(f"Cover Explorer is at {url} (Ctrl+C stops it)")
    server.start()
    if not options.no_browser:
        server.io_loop.add_callback(webbrowser.open, url)
    server.io_loop.start()
    return 0


if __name__ == "__main__":
    sys.exit(main())
