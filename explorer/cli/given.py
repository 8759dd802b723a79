"""The file that a command was given, as a recipe."""

import argparse
from pathlib import Path

from engine.algorithm.runner import Settings
from engine.cli import read_flags, run_flags
from engine.errors import InputError
from engine.limits import Limits
from explorer.model.recipe import File, Recipe


def given_recipe(options: argparse.Namespace, limits: Limits, part: int = 0) -> Recipe:
    path: Path = options.input
    try:
        limits.require("upload_mb", path.stat().st_size / 2**20, "megabytes")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    settings = run_flags.settings_from(options)
    file = File(path.name, data, read_flags.read_options_from(options))
    return Recipe(file, None if settings == Settings() else settings, part=part)
