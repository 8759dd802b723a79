"""Audit an event log from any implementation."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from engine.audit.findings import Finding
from engine.audit.report import check_log
from engine.audit.words import counted
from engine.cli import common
from engine.limits import Limits
from engine.trace.log import LogReader

_SHOWN = 20


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("log", type=Path, metavar="LOG")
    parser.add_argument("--json", action="store_true", help="print every finding as JSON")


def main(options: Namespace) -> int:
    limits, progress = Limits.from_environment().streaming(), common.Progress()
    with common.naming(options.log):
        log = LogReader(options.log, limits)
        report = check_log(log, lambda updates: progress(f"checked {updates:,} updates"))
    for notice in report.notices:
        common.say(notice)
    lists = {"violation": report.violations, "departure": report.departures}
    if options.json:
        found = {f"{kind}s": list(map(_as_json, findings)) for kind, findings in lists.items()}
        print(json.dumps({"updates": report.updates, **found, "notices": report.notices}))
    else:
        for kind, findings in lists.items():
            for finding in findings[:_SHOWN]:
                print(common.printable(f"{kind}: {_as_text(finding)}"))
            if len(findings) > _SHOWN:
                print(f"... and {counted(len(findings) - _SHOWN, f'more {kind}')}; --json has all")
        counts = [counted(len(findings), kind) for kind, findings in lists.items()]
        print(f"{counted(report.updates, 'update')}: {', '.join(counts)}")
    return 1 if report.violations else 0


def _as_json(finding: Finding) -> dict[str, Any]:
    return {
        "update": finding.update,
        "rule": finding.rule,
        "message": f"{finding.message} Caused at line {finding.cause}.",
        "until": finding.until,
        "line": finding.cause,
        "sets": finding.sets,
        "elements": finding.elements,
        "levels": finding.levels,
    }


def _as_text(finding: Finding) -> str:
    return f"{finding.rule}, {finding.span()}, line {finding.cause}: {finding.message}"
