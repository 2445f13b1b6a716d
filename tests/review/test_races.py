"""A capturing race is told with its rival and its liberties, and nothing else is called one."""

import re
from itertools import cycle

import pytest
from advised import told
from support import needs_c, turn_on

from goconnect import Board
from goconnect.base.colours import BLACK, WHITE
from goconnect.review.advice.mistake import Mistake
from goconnect.review.advice.sequel import Sequel
from goconnect.review.explanations.explanation import LOSES_RACE, Choice, Explanation, Ways
from goconnect.review.explanations.fate_lines import CAPTURE, FateLines
from goconnect.review.explanations.races import race_of
from goconnect.review.explanations.readings import Readings
from goconnect.review.leftovers import _is_ours
from goconnect.review.writing.english.stories import comment_on

pytestmark = needs_c


def test_a_race_is_told_by_its_liberties():
    black, white = "B2 C2 D2 D1 E3 F3 G3 H3 H2 H1 E4", "E2 F2 G2 E1 A2 A3 B3 C3 D3 A1 D4"
    ((_, _, comment),) = told(Board(9, black=black, white=white), ";B[ia]", "G1", "B2,C2,D2,D1")
    assert comment.startswith("Black's 4 stones at D1 and White's chain at E1 had 2 liberties each")
    assert comment.endswith("The refutation takes them off the board at C1. G1 wins the race.")


@pytest.mark.parametrize(("friends", "is_race"), [("", True), ("D4 D5 E5 E3 F3 G3", False)])
def test_a_chain_that_connects_out_on_either_of_two_points_is_in_no_race(friends, is_race):
    board = Board(9, black=f"B3 C3 C2 {friends}", white="D2 A3 B4 B2")
    turn = turn_on(board, b";B[ia]")
    grid = turn.position.grid
    change = [-(point in grid.indices("D2 B3 C3 C2")) for point in range(81)]
    fight = FateLines(Choice(turn, grid.index("D1"), change), (grid.index("D2"),), True, Readings())
    assert bool(race_of(fight, is_won=False)) == is_race


def test_to_take_one_stone_first_is_to_win_no_race():
    board = Board(9, black="E2 D3 D4 F4 E5", white="C2 D2 E3")
    ((_, _, comment),) = told(board, ";B[ia]", "F2", "E2,E3")
    assert "race" not in comment and "liberties," not in comment


@pytest.mark.parametrize(
    ("rivals", "words"),
    [
        ("", "could be killed, .* C10 kills them. .* cannot make two eyes"),
        (
            ",B5,C5,C4",
            "race with White's chain at C4, .* C10 wins the race. .* behind in the race",
        ),
    ],
)
def test_it_is_a_race_only_if_opposing_stones_are_at_stake_too(rivals, words):
    black, white = "B8 B7 C7 B6 C6 D11 D5 D4 C3 C2", "C13 C8 D8 D7 D6 B5 C5 A4 C4 B3 D3 D2"
    board = Board(13, black=black, white=white)
    ((_, _, comment),) = told(board, ";W[mm]", "C10", "B8,B7,C7,B6,C6" + rivals)
    assert re.search(words, comment)


def test_stones_that_can_make_two_eyes_need_no_race():
    inside, around = "B3,C3,D3,C2,D2,B1,D1", "A3,A4,B4,C4,D4"
    board = Board(9, black=f"{around},E3,E2,E1,F3,F4", white=f"{inside},A6,B6,C6,D6,E5,E4,D5,F5")
    ((kind, _, comment),) = told(board, ";W[ia]", "A2", f"{inside},{around}")
    assert kind == "live" and "race" not in comment
    assert "in atari, with no way out. A2 saves them by making two eyes." in comment


@pytest.mark.parametrize(
    ("sequel", "is_dead", "end"),
    [
        (Sequel(captured=9, lost=(40,)), None, "was captured at move 9"),
        (Sequel(apart=True), True, "looks dead at the end"),
        (Sequel(apart=True), False, "lived"),
    ],
)
def test_a_lone_stone_in_a_race_is_not_called_it(sequel, is_dead, end):
    turn = turn_on(Board(9, black="D5 E6 D4", white="E5"), b";B[ia]")
    stone, *moves = turn.position.grid.indices("E5 F5 A1 E4")
    line, ways = list(zip(cycle((BLACK, WHITE)), moves)), Ways(LOSES_RACE, "escapes", (2, 3))
    why = Explanation(CAPTURE, [stone], line, [], ways=ways._replace(rival=[stone - 1]))
    mistake = Mistake(turn, moves[0], 5, why, sequel, is_dead)
    comment = comment_on(mistake, [mistake])
    assert _is_ours(comment) and comment.endswith(
        f"F5 wins the race. That line takes E5 off the board at E4. In the game that stone {end}."
    )
