"""Reading komi and rules, which records write in many ways, into the form that engines take."""

from __future__ import annotations

import re
import unicodedata
from itertools import islice
from typing import NamedTuple

from ..base.colours import BLACK
from ..board.handicap import is_handicap
from ..board.terms import Terms, prisoners_along
from .record import Record
from .steps import stated_handicap


class Rules(NamedTuple):
    name: str  # KataGo's, for these rules or the nearest that all its versions know
    suicide: bool = False  # whether multi-stone suicide is legal


# The first pattern that matches counts. Some match KataGo's own notation, as in
# koSIMPLEscoreAREAtaxNONEsui0.
_RULES = {
    r"score ?territory.*sui1": Rules("japanese", suicide=True),
    r"tromp|sui1": Rules("tromp-taylor", suicide=True),
    r"new ?zealand|\Anew\b|\bnz\b": Rules("new-zealand", suicide=True),
    r"\A(goe|ing)|\bing\b|[应應]氏|응씨": Rules("chinese", suicide=True),
    r"aga ?button": Rules("aga-button"),
    r"\A[ab]ga|\b(aga|bga|ffg)\b|american|british|french|fran[cç]ais": Rules("aga"),
    r"stone ?scoring|(old|ancient) (chinese|area)|areataxall": Rules("stone-scoring"),
    r"japan|\b(jp|jpn|ja)\b|日本|일본|territory": Rules("japanese"),
    r"\Akor|korea|\bkr\b|[韩韓][国國]|한국": Rules("korean"),
    r"\Achin|chinese|\Acn|\bzh\b|中[国國]|중국|area": Rules("chinese"),
}
_NUMBER = re.compile(
    r"\s*(?P<sign>[-+]?)(?P<number>[0-9]{1,6}(?:\.[0-9]*)?|\.[0-9]+)(?![0-9]|e[-+0-9])"
    r"(?:[\s又]{0,3}(?P<above>[13])/(?P<below>[24])|\s?[目집]?\s?(?P<half>[半반]))?"
)
_FRACTIONS = str.maketrans({",": ".", "\u2212": "-", "¼": " 1/4", "½": " 1/2", "¾": " 3/4"})
_MOST_KOMI = 150  # in points; KataGo takes no more
_MOST_STONES = 4.5  # the largest komi that is taken to be counted in stones


def rules_named(text: str) -> Rules | None:
    """Return the rules that an RU value or a query names, or None if they are not known."""
    words = re.sub(r"[-_\s]+", " ", text[:200].casefold()).strip()
    return next((rules for sign, rules in _RULES.items() if re.search(sign, words)), None)


def rules_of(record: Record) -> Rules | None:
    return rules_named(record.text("RU"))


def komi_of(record: Record) -> float | None:
    """Return the komi in whole or half points, or None if the game gives none that can be used.

    Fox and some collections write it in hundredths. Chinese records count it in stones, of two
    points each: 3.75 and 375 are both 7.5.
    """
    if (komi := _number(record.text("KM"))) is None:
        return None
    in_stones, by_fox = False, komi % 25 == 0 and "foxwq" in record.text("AP").lower()
    if abs(komi) > _MOST_KOMI or by_fox or (komi == 50 and stated_handicap(record.root)):
        komi /= 100
        chinese = rules_of(record) in (None, Rules("chinese"))
        in_stones = chinese and 0.5 < abs(komi) <= _MOST_STONES
    if in_stones or komi % 0.5 == 0.25:
        komi *= 2
    return round(2 * komi) / 2 if abs(komi) <= _MOST_KOMI else None


def assumed_komi(record: Record) -> float:
    """Return the game's komi, or else the usual one for an even game or a handicap game."""
    if (komi := komi_of(record)) is not None:
        return komi
    return 0.5 if record.handicap_moves or record.position(0).stones(BLACK) else 6.5


def terms_of(record: Record, move: int | None = None, rules: Rules | None = None) -> Terms:
    """Return the game's terms, with the prisoners after that many moves. No KM is no komi."""
    plays = ((before, s.colour, next(iter(s.points), None)) for s, before, _ in record.plays())
    prisoners = prisoners_along(islice(plays, move))[-1]
    start = record.position(record.handicap_moves)
    stones = start.cells.count(BLACK) if is_handicap(start) else 0
    return terms_under(rules or rules_of(record), stones)._replace(
        komi=komi_of(record) or 0.0, prisoners=prisoners
    )


def assumed_terms(record: Record) -> Terms:
    """Return the terms at the start of the game, with the usual komi if it gives none."""
    return terms_of(record, 0)._replace(komi=assumed_komi(record))


def terms_under(rules: Rules | None, handicap_stones: int) -> Terms:
    """Return how these rules count, and what they give White for a handicap."""
    if rules is None or rules.name in ("japanese", "korean"):
        return Terms()
    bonus = {
        "chinese": handicap_stones,
        "aga": handicap_stones - 1,
        "aga-button": handicap_stones - 1,
    }
    return Terms(rules="chinese", handicap=max(bonus.get(rules.name, 0), 0))


def _number(text: str) -> float | None:
    """Read such forms as "6,5", "6.5 points", "6目半" and "3 3/4"."""
    found = _NUMBER.match(unicodedata.normalize("NFKC", text[:40].translate(_FRACTIONS)))
    if not found:
        return None
    part = (
        int(found["above"]) / int(found["below"]) if found["above"] else 0.5 * bool(found["half"])
    )
    return (float(found["number"]) + part) * (-1 if found["sign"] == "-" else 1)
