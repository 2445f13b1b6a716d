"""How well a sample of text fits each legacy encoding.

chardet knows the statistics of languages, but its versions differ much, and a few names give it
little to go on. So its opinion is added to a plain one: how common the decoded characters are.
"""

from __future__ import annotations

import codecs
import inspect
import math
from collections import Counter
from functools import cache
from itertools import pairwise

_GO_WORDS = frozenset("黑黒白九八七段級级目勝胜番局棋碁戦战戰名人山田흑백단급국")
_CHARDET_NAMES = {"cp950": "big5hkscs", "euc_jp": "euc_jis_2004"}
_FAMILIES = {
    "gb18030": ("gb2312", "gbk"),
    "cp950": ("big5", "big5hkscs"),
    "cp932": ("shift_jis", "shift_jis_2004"),
    "euc_jp": ("euc_jis_2004",),
    "cp949": ("euc_kr",),
}

# Each standard keeps its common characters together. These are ranges of codes, each with a rough
# estimate of its share of the characters in running text.
_COMMON = {
    "gb18030": [(0xB0A1, 0xD7F9, 0.88), (0xA1A1, 0xA3FE, 0.08), (0xD8A1, 0xF7FE, 0.02)],
    "cp950": [(0xA440, 0xC67E, 0.88), (0xA140, 0xA2FE, 0.08), (0xC940, 0xF9D5, 0.02)],
    "cp932": [(0x829F, 0x8396, 0.4), (0x889F, 0x9872, 0.48), (0x8140, 0x829A, 0.1)],
    "euc_jp": [(0xA4A1, 0xA5F6, 0.4), (0xB0A1, 0xCFD3, 0.48), (0xA1A1, 0xA3FE, 0.1)],
    "cp949": [(0xB0A1, 0xC8FE, 0.94), (0xA1A1, 0xA3FE, 0.02), (0xCAA1, 0xFDFE, 0.03)],
    "cp1251": [(0xE0, 0xFF, 0.85), (0xC0, 0xDF, 0.12)],
    "koi8-r": [(0xC0, 0xDF, 0.85), (0xE0, 0xFF, 0.12)],
}
_LATIN = {"cp1252": "àáâãäåæçèéêëíîïñòóôõöøùúûüß", "cp1250": "ąáăâäćčçďéęěíîłľńňóôöőřśšşťţúůüűýźżž"}


def scores(sample: bytes, names: list[str]) -> dict[str, float]:
    """Return a score from 0 up for each encoding. One that is twice another is clearly better."""
    texts = {name: sample.decode(name, "ignore") for name in names}
    odds = {name: _log_likelihood(text, name) for name, text in texts.items()}
    weights = {name: math.exp((value - max(odds.values())) / 3) for name, value in odds.items()}
    theirs, total = _by_chardet(sample, names), sum(weights.values())
    return {
        name: weights[name] / total + theirs.get(name, 0) + 0.2 * len(_GO_WORDS & set(text))
        for name, text in texts.items()
    }


@cache
def _chances(name: str) -> dict[str, float]:
    if letters := _LATIN.get(name):
        kinds = [
            (letters, 0.85),
            (letters.upper(), 0.08),
            ("\u2013\u2014\u2018\u2019“”„«»…°", 0.05),
        ]
    else:
        kinds = [(_characters(name, first, last), share) for first, last, share in _COMMON[name]]
    chances = {each: share / len(some) for some, share in kinds for each in some}
    if name == "cp949":  # its codes are also common Chinese, which then spells unlikely syllables
        chances |= {each: _syllable_chance(each) for each in kinds[0][0]}
    return chances


def _syllable_chance(syllable: str) -> float:
    """Return the product of rough chances for a Hangul syllable's first, middle and last letter."""
    first, rest = divmod(ord(syllable) - 0xAC00, 21 * 28)
    vowel, last = divmod(rest, 28)
    return (
        (0.005 if first in (1, 4, 8, 10, 13) else 0.2 if first == 11 else 0.06)
        * (0.125 if vowel in (0, 4, 8, 13, 18, 20) else 0.05 if vowel in (1, 5, 6) else 0.008)
        * {0: 0.55, 4: 0.15, 8: 0.09, 21: 0.08, 1: 0.05, 16: 0.03, 17: 0.015}.get(last, 0.002)
    )


def _characters(name: str, first: int, last: int) -> str:
    width, euc = 1 + (first > 0xFF), first & 0xFF == 0xA1
    codes = (code for code in range(first, last + 1) if not euc or code & 0xFF >= 0xA1)
    decoded = (code.to_bytes(width, "big").decode(name, "replace") for code in codes)
    return "".join(text for text in decoded if len(text) == 1 and text != "\ufffd")


def _log_likelihood(text: str, name: str) -> float:
    chances, total, single = _chances(name), 0.0, name not in _FAMILIES
    for character, times in Counter(text).items():
        rare = 1 / 40 if character.isascii() else 1e-3 if single else 1e-6
        total += times * math.log(chances.get(character, rare))
    for one, other in pairwise(text):
        if one.isalpha() and other.isalpha():
            foreign = (not one.isascii()) + (not other.isascii())
            # Accents stand among plain letters, and other scripts stand apart from them.
            total -= 2 * (foreign == (2 if name in _LATIN else 1))
            total -= 2 * (single and one.islower() and other.isupper() and foreign > 0)
    return total


def _by_chardet(sample: bytes, names: list[str]) -> dict[str, float]:
    import chardet

    options = {}
    if "include_encodings" in inspect.signature(chardet.detect_all).parameters:  # not before 7
        wanted = ["iso8859-1", *(_CHARDET_NAMES.get(name, name) for name in names)]
        options = {"include_encodings": wanted, "no_match_encoding": "iso8859-1"}
    ours = {alias: name for name in names for alias in (name, *_FAMILIES.get(name, ()))}
    found: dict[str, float] = {}
    for result in chardet.detect_all(sample, ignore_threshold=True, **options):  # type: ignore[arg-type]
        try:
            name = ours[codecs.lookup(result["encoding"] or "").name]
        except LookupError:
            continue
        found[name] = max(found.get(name, 0), result["confidence"])
    return found
