"""`cover-explorer export`."""

import argparse
from pathlib import Path

from engine.cli import common, read_flags, run_flags
from engine.errors import InputError
from engine.files import replacing
from engine.limits import Limits
from explorer.cli.given import given_recipe
from explorer.export.replay import replay
from explorer.model.progress import Progress
from explorer.runs.recording import recorded


def parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cover-explorer export", description="Write a replay that needs no server."
    )
    parser.add_argument("input", type=Path, metavar="INPUT", help="scenario, log or lesson")
    parser.add_argument("--out", required=True, metavar="REPLAY.html")
    parser.add_argument("--from", dest="first", type=int, default=0, metavar="UPDATE")
    parser.add_argument("--to", dest="last", type=int, metavar="UPDATE")
    parser.add_argument("--part", type=int, default=1, metavar="N", help="of a lesson")
    run_flags.add_arguments(parser)
    read_flags.add_arguments(parser)
    return parser


def main(options: argparse.Namespace) -> int:
    common.refuse_to_overwrite(options.input, options.out)
    if options.part < 1:
        raise InputError(f"--part counts from 1, so it cannot be {options.part}")
    limits, progress = Limits.from_environment(), common.Progress()
    with common.naming(options.input):
        run = recorded(given_recipe(options, limits, options.part - 1), limits, options.last)
    for notice in (run.opened.summary, *run.opened.notices):
        common.say(notice)
    last = run.timeline.updates if options.last is None else options.last
    updates = range(options.first, last + 1)
    with replacing(options.out) as file:
        for result in replay(run.recipe, run.opened, run.timeline.chunks, updates, limits):
            if isinstance(result, Progress):
                progress(f"{result.text}: {result.fraction or 0:.0%}")
            else:
                file.write(result)
    return 0
