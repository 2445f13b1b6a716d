"""The table that both writes a review's sentences and recognises them."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import examples

from goconnect.base.phrases import Phrase
from goconnect.review.leftovers import _OPENINGS, _OTHERS, _is_ours, _paragraph
from goconnect.review.writing.english import sentences as say

# Paragraphs as releases wrote them. Add to the file, and never edit it.
RELEASED = Path(__file__).with_name("released-paragraphs.txt").read_text().strip().split("\n\n")
TABLES = {table.__name__: table for table in Phrase.__subclasses__()}
POINTS = st.sampled_from(["D4", "A1 and T19", "C3 pass D4", "A1, B2 or 12 more"])
PLAIN = {
    "colour": st.sampled_from(["Black", "white"]),
    "numbers": st.sampled_from(["7", "7, 9 and 120"]),
    "variation": st.sampled_from(["2", "1.1.3"]),
    "points": POINTS,
    "marked": POINTS,
    "shape": st.sampled_from(["link", "large knight's move"]),
}


def said(*tables):
    """Return a strategy for all that these tables can say."""

    def values(slot):
        if slot.rstrip("*") in TABLES:
            part = said(TABLES[slot.rstrip("*")])
            return st.lists(part, max_size=3) if slot.endswith("*") else part
        return PLAIN.get(slot, st.integers(0, 2))

    return st.one_of(
        st.builds(member, *map(values, re.findall(r"\{(.*?)\}", member.value)))
        for table in tables
        for member in table
    )


@examples(1000)
@given(said(*_OPENINGS), st.lists(said(*_OTHERS), max_size=4), st.sampled_from(" \n"))
def test_what_is_written_is_recognised_until_it_is_edited(opening, others, space):
    paragraph = space.join([opening, *others])
    assert _is_ours(paragraph)
    assert not _is_ours(f"{paragraph} I agree.")


def test_every_table_is_recognised_or_is_part_of_one_that_is():
    slots = "".join(member.value for table in TABLES.values() for member in table)
    apart = {table for name, table in TABLES.items() if not re.search(rf"\{{{name}\*?\}}", slots)}
    assert apart <= {*_OPENINGS, *_OTHERS, say.Caption}


def test_what_releases_wrote_is_recognised():
    assert len(RELEASED) > 50
    assert [paragraph for paragraph in RELEASED if not _is_ours(paragraph)] == []


@pytest.mark.parametrize("text", ["Black D4.", "The cut works.", "White cut at move 3."])
def test_a_users_plain_remark_is_not_ours(text):
    assert not _is_ours(text)


def test_a_users_remark_does_not_wait_for_the_whole_pattern_to_compile():
    _paragraph.cache_clear()
    assert not _is_ours("Moves after 149 omitted.")
    assert _paragraph.cache_info().misses == 0
    assert _is_ours(RELEASED[0])
    assert _paragraph.cache_info().misses == 1


def test_slots_are_filled_in_order():
    assert say.Total.TOTAL("Black", 1, 2, True, 1) == (
        "Black: 1 chain in 2 parts, at most 1 move to connect."
    )
