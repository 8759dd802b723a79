"""The flags that say how to run a scenario."""

from argparse import ArgumentParser, Namespace

from engine.algorithm.faults import FAULTS
from engine.algorithm.runner import Settings
from engine.levels import check_eps


def add_arguments(parser: ArgumentParser) -> None:
    how = parser.add_argument_group("how to run it")
    how.add_argument("--eps", type=float, metavar="X", help="0.01 to 1 (default: the file's, 0.25)")
    how.add_argument("--counters", choices=("exact", "lazy"), default="exact")
    how.add_argument("--no-global-resets", action="store_true")
    how.add_argument("--fault", choices=FAULTS, metavar="NAME", help=", ".join(FAULTS))


def settings_from(options: Namespace) -> Settings:
    eps = None if options.eps is None else check_eps(options.eps)
    return Settings(eps, options.counters, not options.no_global_resets, options.fault)
