"""The page's modules are joined into one scope, which asks two things of them."""

import re
from collections import Counter

import pytest

from explorer import assets


@pytest.mark.parametrize("entry", ["app.js", "replay.js"])
def test_the_joined_script_has_no_import_and_no_name_twice(entry):
    script = assets.script(entry)
    names = re.findall(
        r"^(?:export )?(?:async )?(?:function|const|let) (\w+)", script, re.MULTILINE
    )
    assert len(names) > 50
    assert [name for name, count in Counter(names).items() if count > 1] == []
    assert not re.search(r"^import |</script", script, re.MULTILINE)
