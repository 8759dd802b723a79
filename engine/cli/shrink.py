"""Cut a failing scenario down to a small one that breaks the same rule."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from engine.audit.shrink import Shrinker
from engine.audit.words import counted
from engine.cli import common
from engine.errors import InputError
from engine.implementations import Program, our_engine


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("input", type=Path, metavar="INPUT")
    parser.add_argument("--out", required=True, metavar="SMALL.cover")
    parser.add_argument(
        "--command",
        metavar="'PROGRAM {}'",
        help="instead of --fault: your program, which reads the .cover file {} and prints a log",
    )
    parser.add_argument(
        "--timeout", type=common.seconds, default=10, metavar="S", help="for each run; default 10"
    )
    common.add_input_arguments(parser)


def main(options: Namespace) -> int:
    if (options.fault is None) == (options.command is None):
        raise InputError("shrink needs either --fault NAME or --command 'PROGRAM {}'")
    common.refuse_to_overwrite(options.input, options.out)
    settings = common.settings_from(options)
    run = our_engine(settings) if options.fault else Program(options.command, options.timeout)
    reading = common.read_input(options)
    scenario = replace(reading.scenario, eps=settings.eps or reading.scenario.eps)

    finding = next(iter(run(scenario)), None)
    if finding is None:
        trouble = run.trouble if isinstance(run, Program) else None
        why = f"the program failed before any violation: {trouble}" if trouble else "no violation"
        raise InputError(f"nothing to shrink: {why}")
    common.say(f"{finding.rule} breaks at update {finding.update:,} of {reading.updates:,}")
    shrinker, progress = Shrinker(scenario, finding, run), common.Progress()
    for _ in shrinker.shrink():
        progress(f"down to {counted(len(shrinker.updates), 'update')}")
    found = f"{shrinker.finding.rule} at update {shrinker.finding.update}"
    common.save_scenario(shrinker.scenario, options.out, f"{found}: {shrinker.finding.message}")
    size = counted(len(shrinker.updates), "update")
    common.say(f"wrote {size} to {options.out} after {counted(shrinker.tries, 'run')}")
    common.say(f"{found}: {shrinker.finding.message}")
    return 0
