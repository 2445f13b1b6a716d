"""From the bytes of a file to UTF-8.

This comes before any look at the syntax, because in CJK encodings the second byte of a character
can look like a backslash or a closing bracket.
"""

from __future__ import annotations

import codecs
import json
import re
from itertools import islice, pairwise

from ..base.errors import GoConnectError, quoted
from .limits import MOST_GAMES, too_many_games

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
DECLARATION = re.compile(rb"CA(?<![A-Z]CA)\s*\[\s*([\w .:-]{1,40}?)\s*\]")
_UGF_LANGUAGE = re.compile(rb"\[Header\][^[]*[\r\n]Lang=([\w-]+)")
_UGF_CODECS = {"JP": "sjis", "EUC": "euc_jp", "GB": "gbk", "KS": "euc_kr"}
_PHRASE = re.compile(rb"[A-Za-z ]{0,20}[\x80-\xff](?:[\x80-\xff].|[^\[\]\n]){0,200}")
# Many programs declare Latin-1 whatever they write, but no Western word is all accents.
_FOREIGN = re.compile(rb"(?<![A-Za-z\x80-\xff])[\x80-\xff]{2}(?![A-Za-z])")
_PROBE = "(;A[\\]\\n+-~{.])"

REPLACED = "became the replacement character"  # how the warning of a lossy reading ends

_DOUBT = 0.1  # a confidence of chardet's below which it has had too little to go on
_CJK = ("gb18030", "cp950", "cp932", "euc_jp", "cp949")
_CHUNK = 1 << 20  # bytes decoded at a time

Decoded = tuple[bytes, list[str]]  # the text in UTF-8, and warnings


def decode(data: bytes, encoding: str | None) -> Decoded:
    """Return the text of a file. `encoding` overrides everything that the file says."""
    wide = json.detect_encoding(data)  # UTF-16 or UTF-32, by a mark or by where the zeros stand
    if encoding is not None:
        try:
            name = codecs.lookup(encoding).name
            b"x".decode(name, "replace")  # refuses a codec that is not for text, such as hex
            name = wide if wide.startswith(name) else name  # with its order of bytes
            return _leniently(data, _SUPERSETS.get(name, name) if "8859" not in name else name)
        except (LookupError, TypeError, ValueError):
            raise GoConnectError(f"unknown encoding {quoted(encoding)}", "encoding") from None
    if not wide.startswith("utf-8"):
        return _leniently(data, wide)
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
    # A game is nearly all ASCII moves, which say nothing of its encoding and drown what does.
    phrases = b"\n".join(match[0] for match in islice(_PHRASE.finditer(data), 200))
    # Editors save as UTF-8 and leave CA as it was. There, a CJK character has three bytes.
    is_as_declared = codec in _CJK and not re.search(rb"[\xe0-\xef][\x80-\xbf]{2}", phrases)
    names = (codec, "utf-8") if is_as_declared else ("utf-8", codec)
    name = next((each for each in names if each and _fits(phrases, each)), None)
    is_sure = bool(name)
    if not name:
        import chardet

        found, is_latin = chardet.detect(phrases), _fits(phrases, "cp1252")  # FF[4]'s default
        name = None if is_latin and found["confidence"] < _DOUBT else _codec(found["encoding"])
        name = name or "cp1252"
        is_sure = name == "cp1252" and is_latin and not re.search(rb"[\x80-\x9f]", phrases)
    text, warnings = _leniently(data, name)
    if name != codec and (declared or not is_sure):
        cause = f"the file says {quoted(declared)}, but the text" if declared else "the text"
        warnings.insert(0, f"{cause} was read as {name}, which is a guess; --encoding overrides it")
    return text, warnings


def _fits(data: bytes, codec: str) -> bool:
    """Return whether it decodes, but for a character here and there that a program has cut off."""
    good = data.decode(codec, "ignore")
    bad = len(data.decode(codec, "replace")) - len(good)
    is_foreign = codec == "cp1252" and _FOREIGN.search(data)
    return 3 * bad <= len(good) - len(good.encode("ascii", "ignore")) and not is_foreign


def _leniently(data: bytes, name: str) -> Decoded:
    def recoded(errors: str) -> bytes:
        chunks = (data[start : start + _CHUNK] for start in range(0, len(data), _CHUNK))
        texts = codecs.iterdecode(chunks, name, errors)
        return b"".join(t.encode(errors="replace") for t in texts).removeprefix(codecs.BOM_UTF8)

    try:
        return recoded("strict"), []
    except UnicodeError:
        return recoded("replace"), [f"some bytes are not {name}, and {REPLACED}"]
