"""What a comment says of a ko, by whether its line shows one."""

import pytest

from goconnect import Board, load
from goconnect.base.colours import BLACK, WHITE
from goconnect.board.board import position_of
from goconnect.review.explanations.explanation import Explanation, Ways
from goconnect.review.explanations.fate_lines import KILL, LIVE
from goconnect.review.explanations.mistake import Mistake
from goconnect.review.explanations.sequel import Sequel
from goconnect.review.facts.turns import turns_of
from goconnect.review.writing.leftovers import _is_ours
from goconnect.review.writing.stories import comment_on
from goconnect.sgf.game import record_of
from goconnect.sgf.record import Record

# Black takes the white stone at B1 by playing C1, and that is a ko.
EDGE = Board(9, white="B1 C2 D1 D2 C3", black="A1 B2 B3")


def comment(played, ways, line, refutation="", at_stake="D1 D2 C2 C3"):
    (game,) = load(Record.of_position(position_of(EDGE)).data.strip()[:-1] + played + b")")
    (turn,) = turns_of(record_of(game))
    grid, sides = turn.position.grid, (BLACK, WHITE) if turn.colour == BLACK else (WHITE, BLACK)
    line, refutation = (
        [(order[n % 2], grid.index(name)) for n, name in enumerate(moves.split())]
        for moves, order in ((line, sides), (refutation, sides[::-1]))
    )
    stones, reason = grid.indices(at_stake.split()), LIVE if turn.colour == WHITE else KILL
    why = Explanation(reason, stones, line, refutation, ways=Ways(*ways, None))
    mistake = Mistake(turn, line[0][1], 5, why, Sequel(), None)
    text = comment_on(mistake, [mistake])
    assert _is_ours(text)
    return text


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("C1 E5", "C1 starts that ko."),
        ("E2 E3 C1 F2", "E2 leads to that ko. That line takes the ko at C1."),
        ("E2 E3 F2", "E2 leads to that ko. That line does not get as far as the ko."),
    ],
)
def test_a_move_starts_a_ko_only_if_the_ko_is_taken_at_once(line, words):
    assert comment(b";B[ia]", ("ko", "escapes"), line).endswith(words)


@pytest.mark.parametrize(
    ("refutation", "words"),
    [("E2 E3 C1", "takes the ko at C1"), ("E2 E3", "does not get as far as the ko")],
)
def test_a_refutation_says_where_its_ko_is(refutation, words):
    assert f"The refutation {words}." in comment(b";W[ia]", ("ko", "escapes"), "C1", refutation)


def test_a_ko_that_has_not_been_named_is_not_referred_to():
    text = comment(b";B[ia]", ("ko", "escapes"), "C1", at_stake="B1")
    assert text.endswith("was in atari, and Black played elsewhere. C1 starts a ko.")


def test_a_ko_for_life_is_found_in_the_better_line():
    text = comment(b";W[ia]", ("no two eyes", "ko"), "E2 E3 F2 C1", "E2")
    assert text.endswith("E2 gives them a ko for life. That line takes the ko at C1.")
