"""Where the tests' inputs are."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "assets" / "examples"
# Other people's data sets are not in the repository; docs/formats.md says where they come from.
DATA = Path(os.environ.get("COVER_DATA", ROOT.parent / "shared" / "data"))

needs_data = pytest.mark.skipif(
    not DATA.is_dir(), reason="set COVER_DATA to a folder of the public data sets"
)
