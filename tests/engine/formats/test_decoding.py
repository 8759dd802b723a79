import bz2
import gzip
import io
import lzma
import os
import threading
import zipfile

import pytest

from engine.errors import InputError
from engine.formats import Truncated, is_log, lines, read
from engine.limits import Limits
from tests.engine.formats.helpers import notices, refusal, updates
from tests.paths import CASES


def before_the_cut(data):
    found = []
    with pytest.raises(Truncated):
        for line in lines(data):
            found.append(line)
    return found


def test_only_newline_and_return_end_a_line():
    text = "a\r\nb\rc\n\nd\x0c\x85\u2028e"
    assert list(lines(text.encode())) == ["a", "b", "c", "", "d\x0c\x85\u2028e"]


@pytest.mark.parametrize("length", range(65530, 65538))
def test_characters_and_line_ends_may_straddle_chunks(length):
    assert list(lines(b"x" * length + "語\r\nb".encode())) == ["x" * length + "語", "b"]


def test_joined_files_lose_every_byte_order_mark():
    assert list(lines("a\n".encode("utf-8-sig") * 2)) == ["a", "a"]


@pytest.mark.parametrize("compress", [gzip.compress, lzma.compress, bz2.compress])
def test_a_cut_stream_gives_its_lines_first(compress):
    whole = [f"+ e{index} A" for index in range(3000)]
    data = compress("\n".join(whole).encode())[:-5]
    assert before_the_cut(data) == whole
    assert "cut off" in refusal(data)


@pytest.mark.parametrize("data", ["a\nb語".encode()[:-1], b"a\nb\0\0\0\0\0\0\0\0"])
def test_a_cut_text_gives_its_lines_first(data):
    assert before_the_cut(data) == ["a", "b"]


def test_a_legacy_code_page_gets_a_notice_or_can_be_named():
    data = "+ дом A\n".encode("cp1251")
    assert "Windows-1252" in notices(data)
    assert (updates(data, encoding="cp1251"), notices(data, encoding="cp1251")) == ("+ дом A", "")
    assert "marked as utf-16" in notices("+ a A".encode("utf-16"), encoding="cp1251")


def test_a_legacy_byte_may_come_late():
    assert updates(b"# padding\n" * 10_000 + b"+ caf\xe9 A\n") == "+ café A"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (bytes(range(1, 256)), "binary"),
        (b"\0" * 100, "binary"),
        (b"+ caf\xc3\xa9 A\n+ caf\xe9 A\n", "line 2: the text is not valid utf-8"),
        (b"+ \xff A\n+ caf\xc3\xa9 \xc3\xa9\n", "not valid utf-8"),
        (b"\x1f\x8b" + b"x" * 30, "damaged"),
        (b"PK\x03\x04" + b"x" * 30, "cut off"),
    ],
)
def test_what_is_not_text_is_refused(data, message):
    assert message in refusal(data)


@pytest.mark.parametrize(
    ("names", "message"), [(["a", "b"], "holds 2"), (["[Content_Types].xml"], "save it as CSV")]
)
def test_a_zip_must_hold_one_text(names, message):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in names:
            archive.writestr(name, "+ a A")
    assert message in refusal(buffer.getvalue())


def test_a_bomb_and_an_endless_line_are_stopped():
    megabyte = gzip.compress(b"x" * 2**20)
    assert "COVER_MAX_UPLOAD_MB" in refusal(megabyte * 5000, Limits(upload_mb=2))
    assert "line 1: the line is longer" in refusal(megabyte * 5000, Limits().streaming())


def test_a_path_that_cannot_be_read_is_bad_input(tmp_path):
    for path in (tmp_path / "missing", tmp_path):
        with pytest.raises(InputError, match="cannot read"):
            read(path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_can_be_iterated_twice(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_bytes, args=[gzip.compress(b"+ a A")], daemon=True).start()
    streamed = read(pipe).scenario.updates
    assert list(streamed) == list(streamed) == list(read(b"+ a A").scenario.updates)


def test_a_log_is_told_from_a_scenario():
    log = (CASES / "opened-above.broken.jsonl").read_bytes()
    assert is_log(log) and is_log(b"\n " + log) and is_log(gzip.compress(log)[:-20])
    assert not is_log(b"+ a A") and not is_log(b"") and not is_log(b"{a} {b}")
    assert "cover-engine check" in refusal(log)
