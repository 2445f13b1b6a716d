"""Unpacking gzip, bzip2, xz, zip and tar, in memory and within one limit on their size."""

from __future__ import annotations

import io
import re
import zlib
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING, NamedTuple

from ..base.errors import quoted
from ..base.trouble import Unreadable
from .encoding import decode
from .limits import MOST_BYTES, MOST_GAMES, too_many_games

if TYPE_CHECKING:
    from zipfile import ZipFile

_RECORD = r"\.(?:sgf|gib|ngf|ugf|ugi)"
_PACKED = r"(?:\.(?:gz|bz2|xz))?"
RECORD_ENDING = re.compile(rf"{_RECORD}{_PACKED}\Z", re.IGNORECASE)
ARCHIVE_ENDING = re.compile(rf"\.(?:zip|tgz|tbz2?|txz|tar{_PACKED})\Z", re.IGNORECASE)

NO_RECORDS = "the archive holds no SGF, GIB, NGF or UGF file"

_SIGNATURES = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)",
    "xz": rb"\xfd7zXZ\x00",
    "zip": rb"PK(?:\x03\x04|\x05\x06)",
    "tar": rb"(?s).{257}ustar[\x00 ]",
}
_MOST_LAYERS = 4


class Member(NamedTuple):
    path: tuple[str, ...]  # inside its archives, with no part that leads out; () if there is none
    data: bytes
    fault: str = ""  # why it could not be unpacked


def is_packed(data: bytes) -> bool:
    return _kind(data) is not None


def without_ending(name: str) -> str:
    """Return the name of a record or an archive without what says which kind it is."""
    return ARCHIVE_ENDING.sub("", RECORD_ENDING.sub("", name))


def is_hidden(name: str) -> bool:
    """Return whether this is what macOS leaves beside a file, or in an archive."""
    return name.startswith("._") or name == "__MACOSX"


def unpack(data: bytes) -> list[Member]:
    """Return the records in the data, in their order. Plain data is its own only member."""
    if len(data) > MOST_BYTES:
        raise Unreadable(f"it is larger than the limit of {MOST_BYTES >> 20} MB")
    members = list(_Unpacker().members(Member((), data), _MOST_LAYERS))
    if not members:
        raise Unreadable(NO_RECORDS)
    return members


def _kind(data: bytes) -> str | None:
    return next((kind for kind, start in _SIGNATURES.items() if re.match(start, data)), None)


def _path(name: str) -> tuple[str, ...]:
    """Return the parts of a member's name that are safe as a path, or () if it is not wanted."""
    parts = tuple(
        re.sub(r'[\x00-\x1f<>:"|?*\ud800-\udfff]', "_", part)
        for part in re.split(r"[/\\]", name)
        if part.strip(". ")
    )
    wanted = RECORD_ENDING.search(name) or ARCHIVE_ENDING.search(name)
    return parts if wanted and not any(map(is_hidden, parts)) else ()


def _names(archive: ZipFile) -> list[str]:
    """Return the names in a zip file. Unless it says UTF-8, they are in its maker's code page."""
    names = [item.filename.replace("\n", " ") for item in archive.infolist()]
    legacy = [i for i, item in enumerate(archive.infolist()) if not item.flag_bits & 0x800]
    text, _ = decode("\n".join(names[i] for i in legacy).encode("cp437", "replace"), None)
    for i, name in zip(legacy, text.decode().split("\n"), strict=False):
        names[i] = name
    return names


class _Unpacker:
    def __init__(self) -> None:
        self.room, self.files = MOST_BYTES, 0

    def members(self, packed: Member, layers: int) -> Iterator[Member]:
        if not (kind := _kind(packed.data)):
            yield packed
            return
        if not layers:
            raise Unreadable(f"it is packed more than {_MOST_LAYERS} layers deep")
        try:
            inside = list(self.opened(kind, packed.data))
        except Unreadable:
            raise
        except Exception as error:  # the five libraries share no class of error
            fault = f"the {kind} data is damaged: {str(error) or 'it is too large'}"
            yield Member(packed.path, b"", fault)
            return
        for member in inside:
            yield from self.members(member._replace(path=packed.path + member.path), layers - 1)

    def opened(self, kind: str, data: bytes) -> Iterator[Member]:
        stream = io.BytesIO(data)
        if kind == "zip":
            self.count(data.count(b"PK\x01\x02"))
            yield from self.unzipped(stream)
        elif kind == "tar":
            self.room += len(data) if self.room < MOST_BYTES else 0  # its files take its place
            yield from self.untarred(stream)
        else:
            from importlib import import_module

            module = import_module({"bzip2": "bz2", "xz": "lzma"}.get(kind, kind))
            yield Member((), self.read(module.open(stream)))

    def unzipped(self, stream: IO[bytes]) -> Iterator[Member]:
        import zipfile

        archive = zipfile.ZipFile(stream)
        for item, name in zip(archive.infolist(), _names(archive), strict=True):
            if path := _path(name):
                if item.flag_bits & 1:
                    raise Unreadable(f"{quoted(item.filename)} is locked with a password")
                # zipfile unpacks the other methods without regard to a limit.
                if item.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise Unreadable(f"{quoted(item.filename)} is not deflated; unpack it first")
                try:
                    yield Member(path, self.read(archive.open(item)))
                except (zipfile.BadZipFile, zlib.error, EOFError) as error:
                    yield Member(path, b"", f"the zip data is damaged: {error}")

    def untarred(self, stream: IO[bytes]) -> Iterator[Member]:
        import tarfile

        with tarfile.open(fileobj=stream, mode="r:") as archive:
            for item in archive:
                self.count(1)
                if (
                    item.isfile()
                    and (path := _path(item.name))
                    and (f := archive.extractfile(item))
                ):
                    yield Member(path, self.read(f))

    def count(self, files: int) -> None:
        self.files += files
        if self.files > MOST_GAMES:
            raise too_many_games()

    def read(self, file: IO[bytes]) -> bytes:
        chunks = []
        with file:
            while chunk := file.read(1 << 20):
                chunks.append(chunk)
                self.room -= len(chunk)
                if self.room < 0:
                    raise Unreadable(f"unpacked, it passes the limit of {MOST_BYTES >> 20} MB")
        return b"".join(chunks)
