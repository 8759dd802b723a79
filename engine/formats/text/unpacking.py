"""The bytes of an input, out of whatever compression holds them."""

import bz2
import gzip
import io
import lzma
import re
import tempfile
import weakref
import zipfile
import zlib
from collections.abc import Generator
from contextlib import ExitStack
from pathlib import Path
from typing import IO, cast

from engine.errors import InputError
from engine.limits import Limits

Source = Path | bytes

_CHUNK = 1 << 16
_MEGABYTE = 1 << 20
_BZIP2 = re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)")  # "BZh" alone could be text


class Truncated(InputError):
    """The input ends early. All that came before the cut has been handed over."""


class Content:
    """An input that can be read again and again. A pipe is first copied to a temporary file."""

    def __init__(self, source: Source, limits: Limits) -> None:
        self._limits = limits
        self.source = source
        if isinstance(source, Path):
            try:
                self.source = source.absolute() if source.is_file() else self._spool(source)
                self._version = _version(self.source)
            except OSError as error:
                raise _unreadable(source, error) from None

    def chunks(self) -> Generator[bytes, None, None]:
        """The content in pieces. The size limit stops a compression bomb while it unpacks."""
        try:
            with ExitStack() as stack:
                file = stack.enter_context(self._open())
                yield from self._limited(stack.enter_context(_unpacked(file, stack)))
        except InputError:
            raise
        except EOFError:
            raise Truncated("the compressed file is cut off before its end") from None
        except (OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, ValueError) as error:
            raise InputError(f"the file is damaged ({error})") from None
        except (NotImplementedError, OverflowError, MemoryError):
            raise InputError("the file is damaged, or packed in an unknown way") from None

    def _open(self) -> IO[bytes]:
        if isinstance(self.source, bytes):
            return io.BytesIO(self.source)
        try:
            if _version(self.source) != self._version:
                raise InputError(f"{self.source} has changed since it was opened")
            return self.source.open("rb")
        except OSError as error:
            raise _unreadable(self.source, error) from None

    def _limited(self, stream: io.BufferedIOBase) -> Generator[bytes, None, None]:
        size = 0
        # read() would lose what it had gathered when the stream ends early.
        while chunk := stream.read1(_CHUNK):
            size += len(chunk)
            self._limits.require("upload_mb", size / _MEGABYTE, "megabytes of input")
            yield chunk

    def _spool(self, path: Path) -> Path:
        with path.open("rb") as pipe, tempfile.NamedTemporaryFile(delete=False) as copy:
            weakref.finalize(self, Path(copy.name).unlink, missing_ok=True)
            copy.writelines(self._limited(pipe))
        return Path(copy.name)


def _version(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot read {path}: {error.strerror}")


def _unpacked(file: IO[bytes], stack: ExitStack) -> io.BufferedIOBase:
    magic = file.read(10)
    file.seek(0)
    if magic.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file)
    if _BZIP2.match(magic):
        return bz2.BZ2File(file)
    if magic.startswith(b"\xfd7zXZ"):
        return lzma.LZMAFile(file)
    if magic.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        if not zipfile.is_zipfile(file):
            raise Truncated("the zip archive is cut off before its end")
        return _only_member(stack.enter_context(zipfile.ZipFile(file)))
    return cast(io.BufferedIOBase, file)


def _only_member(archive: zipfile.ZipFile) -> io.BufferedIOBase:
    if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
        raise InputError("this is a spreadsheet or office document: save it as CSV first")
    members = [
        member
        for member in archive.infolist()
        if not member.filename.endswith(("/", ".DS_Store"))
        and not member.filename.startswith("__MACOSX/")
    ]
    if len(members) != 1:
        raise InputError(f"the zip archive must hold one file, and it holds {len(members):,}")
    member = members[0]
    if member.flag_bits & 1:
        raise InputError("the zip archive is encrypted: unpack it first")
    # zipfile unpacks its other methods in pieces of any size, past the limit.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("the zip archive uses an unusual compression method: unpack it first")
    return cast(io.BufferedIOBase, archive.open(member))
