"""From the bytes of a file to UTF-8.

This comes before any look at the syntax, because in CJK encodings the second byte of a character
can look like a backslash or a closing bracket.
"""

from __future__ import annotations

import codecs
import re
from itertools import islice, pairwise

from ..base.errors import GoConnectError, quoted
from .limits import MOST_GAMES, too_many_games

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Programs declare the narrow standard, and write their system's superset of it.
_SUPERSETS = {
    "ascii": "cp1252",
    "iso8859-1": "cp1252",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
    "utf-8-sig": "utf-8",
}
_CJK = ("gb18030", "cp950", "cp932", "euc_jp", "cp949")
DECLARATION = re.compile(rb"CA(?<![A-Z]CA)\s*\[\s*([\w .:-]{1,40}?)\s*\]")
_UGF_LANGUAGE = re.compile(rb"\[Header\][^[]*[\r\n]Lang=([\w-]+)")
_UGF_CODECS = {"JP": "sjis", "EUC": "euc_jp", "GB": "gbk", "KS": "euc_kr"}
_PHRASE = re.compile(rb"[A-Za-z ]{0,20}[\x80-\xff](?:[\x80-\xff].|[^\[\]\n]){0,200}")
_PROBE = "(;A[\\]\\n+-~{.])"

REPLACED = "became the replacement character"  # how the warning of a lossy reading ends

_DOUBT = 0.1  # a confidence of chardet's below which it has had too little to go on
_CHUNK = 1 << 20  # bytes decoded at a time, and judged for their encoding

Decoded = tuple[bytes, list[str]]  # the text in UTF-8, and warnings


def decode(data: bytes, encoding: str | None) -> Decoded:
    """Return the text of a file. `encoding` overrides everything that the file says."""
    if encoding is not None:
        try:
            name = codecs.lookup(encoding).name
            b"x".decode(name, "replace")  # refuses a codec that is not for text, such as hex
            if name in ("utf-16", "utf-32") and not data.startswith(tuple(_MARKS)):
                name += "-le"
            return _leniently(data, _SUPERSETS.get(name, name) if "8859" not in name else name)
        except (LookupError, TypeError, ValueError):
            raise GoConnectError(f"unknown encoding {quoted(encoding)}", "encoding") from None
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return _leniently(data, name)
    if data[:200].count(0) > len(data[:200]) // 4:
        name = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
        text, warnings = _leniently(data, name)
        return text, [_guessed(name, None), *warnings]
    if found := _UGF_LANGUAGE.search(data, 0, 1000):
        return _decode_part(data, _UGF_CODECS.get(found[1].decode().upper(), found[1].decode()))
    parts = [_decode_part(part, declared) for part, declared in _by_declaration(data)]
    warnings = list(dict.fromkeys(note for _, notes in parts for note in notes))
    return b"".join(text for text, _ in parts), warnings[:10]


def _by_declaration(data: bytes) -> list[tuple[bytes, str | None]]:
    """Split a collection where CA changes, as it does when files are joined end to end."""
    starts: list[tuple[int, str | None]] = []
    searched = 0
    for match in DECLARATION.finditer(data):
        name = match[1].decode()
        if not starts:
            starts.append((0, name))
        elif name != starts[-1][1] and (start := data.rfind(b"(;", searched, match.start())) > 0:
            starts.append((start, name))
            if len(starts) > MOST_GAMES:
                raise too_many_games()
        searched = match.end()
    ends = [*(starts or [(0, None)]), (len(data), None)]
    return [(data[start:end], name) for (start, name), (end, _) in pairwise(ends)]


def _codec(declared: str | None) -> str | None:
    """Return the codec for a CA value, or None if there is none in which ASCII reads as itself."""
    try:
        name = codecs.lookup(declared or "?").name
        sound = (
            name not in ("idna", "raw-unicode-escape") and _PROBE.encode().decode(name) == _PROBE
        )
    except (LookupError, ValueError):
        return None
    return _SUPERSETS.get(name, name) if sound else None


def _decode_part(data: bytes, declared: str | None) -> Decoded:
    codec = _codec(declared)
    if data.isascii():
        return _leniently(data, codec or "ascii")
    sample = _sample(data)
    name = "utf-8" if _is_utf8(sample, codec) else _detect(sample, codec)
    text, warnings = _leniently(data, name)
    # With no CA, FF[4] says Latin-1; and nothing but UTF-8 passes for UTF-8.
    is_western = name == "cp1252" and _fits(data, name) and not re.search(rb"[\x80-\x9f]", data)
    certain = name == "utf-8" or is_western
    if name != codec and (declared or not certain):
        warnings.insert(0, _guessed(name, declared))
    return text, warnings


def _sample(data: bytes) -> bytes:
    """Return the data, or of a large file the first stretch that is not all ASCII."""
    first = re.search(rb"[\x80-\xff]", data)
    if len(data) <= _CHUNK or not first:
        return data
    stretch = data[max(first.start() - 20, 0) :][:_CHUNK]
    return stretch[: max(stretch.rfind(b"\n"), stretch.rfind(b";"), _CHUNK // 2)]


def _guessed(name: str, declared: str | None) -> str:
    cause = f"the file says {quoted(declared)}, but the text was" if declared else "the text was"
    return f"{cause} read as {name}, which is a guess; --encoding overrides it"


def _leniently(data: bytes, name: str) -> Decoded:
    def recoded(errors: str) -> bytes:
        chunks = (data[start : start + _CHUNK] for start in range(0, len(data), _CHUNK))
        texts = codecs.iterdecode(chunks, name, errors)
        return b"".join(t.encode(errors="replace") for t in texts).removeprefix(codecs.BOM_UTF8)

    try:
        return recoded("strict"), []
    except UnicodeError:
        return recoded("replace"), [f"some bytes are not {name}, and {REPLACED}"]


def _tally(data: bytes, name: str) -> tuple[int, int]:
    """Return how many characters beyond ASCII can be decoded, and how many cannot."""
    good = data.decode(name, "ignore")
    bad = len(data.decode(name, "replace")) - len(good)
    return len(good) - len(good.encode("ascii", "ignore")), bad


def _is_utf8(data: bytes, codec: str | None) -> bool:
    good, bad = _tally(data, "utf-8")
    if codec in _CJK and not re.search(rb"[\xe0-\xef][\x80-\xbf]{2}", data):
        return False  # a few pairs of bytes pass for UTF-8 by chance
    return good > 2 * bad or data.startswith(codecs.BOM_UTF8)


def _detect(data: bytes, codec: str | None) -> str:
    """Return the declared encoding if the bytes fit it, and else what chardet takes them for."""
    if codec and _fits(data, codec):
        return codec
    import chardet

    # A game is nearly all ASCII moves, which drown a detector: show it only the phrases.
    phrases = b"\n".join(match[0] for match in islice(_PHRASE.finditer(data), 200))
    found = chardet.detect(phrases)
    stays_latin = found["confidence"] < _DOUBT and _fits(data, "cp1252")  # as FF[4] has it
    return (not stays_latin and _codec(found["encoding"])) or "cp1252"


def _fits(data: bytes, codec: str) -> bool:
    """Many programs declare Latin-1 whatever they write, but no Western word is all accents."""
    good, bad = _tally(data, codec)
    return 8 * bad <= good and not (codec == "cp1252" and re.search(rb"[\x80-\xff]{4}", data))
