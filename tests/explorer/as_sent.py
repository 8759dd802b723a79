"""Frames as the page's script receives them."""

import json

import msgspec

from explorer.frames import frame as frames
from explorer.frames import overview as overviews


def as_sent(value):
    # Through `json`, since msgspec would turn a NaN into null without a word.
    return json.loads(json.dumps(msgspec.to_builtins(value), allow_nan=False))


def frame(*arguments):
    return as_sent(frames.frame(*arguments))


def overview(*arguments):
    return as_sent(overviews.overview(*arguments))
