"""`cover-engine`: one module a command."""

import argparse
from collections.abc import Sequence

from engine.cli import check, compare, generate, hunt, run, shrink
from engine.cli.common import exit_status, write_utf8


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="cover-engine",
        description="Solomon and Uzrad's dynamic set cover and dominating set algorithm.",
        epilog="Exit status: 0 fine, 1 a violation found, 2 bad input or usage.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, module in {
        "run": run,
        "compare": compare,
        "check": check,
        "hunt": hunt,
        "shrink": shrink,
        "generate": generate,
    }.items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(main=module.main)
    write_utf8()  # the help has an ε too
    options = parser.parse_args(arguments)
    return exit_status(parser.prog, lambda: options.main(options))
