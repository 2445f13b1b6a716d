"""A line is played on to its ko, and the comment says where that is."""

import pytest
from support import turn_on

from goconnect import Board
from goconnect.base.colours import BLACK, WHITE
from goconnect.board.board import position_of
from goconnect.review.advice.mistake import Mistake
from goconnect.review.advice.sequel import Sequel
from goconnect.review.explanations.explanation import Explanation, Ways
from goconnect.review.explanations.fate_lines import KILL, LIVE
from goconnect.review.explanations.kos import LONGEST_WAY, played_out
from goconnect.review.leftovers import _is_ours
from goconnect.review.writing.english.stories import comment_on
from goconnect.solvers.reading.fight import Fight

# Black takes the white stone at B1 by playing C1, and that is a ko.
EDGE = Board(9, white="B1 C2 D1 D2 C3", black="A1 B2 B3")


def comment(played, ways, line, refutation="", at_stake="D1 D2 C2 C3"):
    turn = turn_on(EDGE, played)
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
        ("E2 E3 C1 F2", "E2 leads to that ko. In that line, Black takes the ko at C1."),
    ],
)
def test_a_move_starts_a_ko_only_if_the_ko_is_taken_at_once(line, words):
    assert comment(b";B[ia]", ("ko", "escapes"), line).endswith(words)


def test_a_refutation_says_where_its_ko_is():
    text = comment(b";W[ia]", ("ko", "escapes"), "C1", "E2 E3 C1")
    assert "In the refutation, Black takes the ko at C1." in text


def test_a_ko_that_the_move_played_leaves_is_found_in_the_refutation():
    text = comment(b";B[ia]", ("no two eyes", "ko"), "E2", "E2 E3 F2 C1")
    assert text.endswith("played leaves them a ko. In the refutation, Black takes the ko at C1.")


def test_a_ko_that_has_not_been_named_is_not_referred_to():
    text = comment(b";B[ia]", ("ko", "escapes"), "C1", at_stake="B1")
    assert text.endswith("was in atari, and Black played elsewhere. C1 starts a ko.")


def test_a_ko_for_life_is_found_in_the_better_line():
    text = comment(b";W[ia]", ("no two eyes", "ko"), "E2 E3 F2 C1", "E2")
    assert text.endswith("E2 gives them a ko for life. In that line, Black takes the ko at C1.")


def test_a_line_that_ends_by_taking_a_ko_claims_no_sure_death():
    text = comment(b";W[ia]", ("no two eyes", "escapes"), "C1", "E2 E3 C1")
    assert "in great danger" in text and "In the refutation, Black takes the ko at C1." in text
    assert "ko" not in comment(b";W[ia]", ("no two eyes", "escapes"), "C1", "E2 E3 F2")


def played(*readings):
    """Return the verdict and the line, for a reader that gives these answers in turn."""
    position, answers = position_of(EDGE), iter(readings)

    def read(*_):
        verdict, *line = next(answers).split()
        return Fight(verdict, [None if at == "pass" else position.grid.index(at) for at in line])

    found = played_out(position, BLACK, read)
    return " ".join([found.verdict, *position.grid.names(found.line)])


@pytest.mark.parametrize(
    ("readings", "result"),
    [
        (["dies E2 E3"], "dies E2 E3"),
        (["ko E2 E3 C1 F2"], "ko E2 E3 C1"),
        (["ko E2 F2 F3", "ko E3 F2", "ko C1 F2"], "ko E2 E3 C1"),
        (["ko E2 F2 F3", "lives E3 F2"], "lives E2 E3 F2"),
        (["ko E2 pass C1", "ko pass C1"], "unknown"),
        (["ko"], "unknown"),
    ],
)
def test_a_ko_is_read_afresh_at_each_move_until_it_is_taken(readings, result):
    assert played(*readings) == result


def test_a_ko_that_never_comes_is_not_claimed():
    far = [f"ko {col}{row}" for row in (9, 7) for col in "ABCDEFGH"]
    assert played(*far[: LONGEST_WAY + 1]) == "unknown"
