"""Stones whose death reading does not find are called weak, if anything."""

import pytest
from advised import told
from support import needs_c, turn_on

from goconnect import Board, read_fate
from goconnect.review.explanations.explanation import Explanation
from goconnect.review.explanations.fate_lines import RESCUE
from goconnect.review.explanations.stakes import AtStake
from goconnect.review.explanations.weakness import LITTLE_EYE_SPACE, NO_BASE, with_weakness
from goconnect.review.facts.stake import Prospect

pytestmark = needs_c


def test_stones_that_reading_does_not_kill_are_only_said_to_be_weak():
    board = Board(9, black="D5 E5", white="C5 D6 E7 G5")
    assert read_fate(board, "D5", to_play="white").verdict == "lives"
    ((_, own, comment),) = told(board, ";B[ai]", "E3", "D5,E5", "hopeful")
    assert own == "left weak" and comment == (
        "Black's 2 stones at D5 were weak, and Black played elsewhere. "
        "White can attack them at E3. When the refutation ends at B5, they are short of eye space, "
        "though not yet dead. E3 makes them safer."
    )
    ((_, other, comment),) = told(board, ";W[ai]", "E3", "D5,E5", "hopeful")
    assert other == "let off" and "E3 attacks them. When that line ends at" in comment


@pytest.mark.parametrize(("danger", "is_told"), [(0.3, True), (0.22, False)])
def test_stones_are_weak_only_if_reading_finds_that_their_danger_grows(
    danger, is_told, monkeypatch
):
    """The judge is sure of them either way."""
    read = AtStake.stake
    fates = {"saved": Prospect("lives", 0.15), "lost": Prospect("lives", danger)}
    monkeypatch.setattr(AtStake, "stake", lambda *given: read(*given)._replace(**fates))
    board = Board(9, black="D5 E5", white="C5 D6 E7 G5")
    assert bool(told(board, ";B[ai]", "E3", "D5,E5", "hopeful")) == is_told


@pytest.mark.parametrize(("friends", "is_told"), [("G5 H5", False), ("G4 H4", True)])
def test_stones_are_not_weak_if_one_move_joins_them_to_a_safer_chain(friends, is_told, monkeypatch):
    read = AtStake.stake
    fates = {"saved": Prospect("lives", 0.15), "lost": Prospect("lives", 0.5)}
    monkeypatch.setattr(AtStake, "stake", lambda *given: read(*given)._replace(**fates))
    board = Board(9, black=f"D5 E5 {friends}", white="C5 D6 E7 G6")
    assert bool(told(board, ";B[ai]", "E3", "D5,E5", "hopeful")) == is_told


def test_a_lone_stone_that_is_only_weak_is_no_reason():
    board = Board(9, black="E5", white="D5 E7")
    assert read_fate(board, "E5", to_play="white").verdict == "lives"
    assert told(board, ";B[ia]", "E4", "E5", "hopeful") == []


@pytest.mark.parametrize(
    ("move", "then", "end"),
    [
        (";B[ia]", "", "at E4. Then it dies unless defended. E4 makes it safer."),
        (";B[ia]", "A9", "at E4. Then it dies unless defended. E4 makes it safer."),
        (";B[ia]", "E3,F5,C5,E6", "ends at F5, it is beyond saving. E4 makes it safer."),
        (";W[ia]", "E3,F5,C5,E6", "ends at F5, it is beyond saving. In the refutation, Black"),
    ],
)
def test_katagos_own_attack_is_shown_until_reading_finds_the_stones_lost(move, then, end):
    board = Board(9, black="E5", white="D5 E7")
    ((_, _, comment),) = told(board, move, "E4", "E5", f"then={then}")
    assert "Black's stone at E5 was weak" in comment and end in comment


def test_a_move_far_from_weak_stones_is_not_said_to_attack_them():
    """KataGo's line starts with an exchange elsewhere, and only then turns to the stone."""
    board = Board(9, black="E5", white="D5 E7")
    assert told(board, ";W[ia]", "J1", "E5", "then=H1,E4") == []


def test_katago_is_not_believed_about_stones_that_outlive_its_attack():
    assert told(Board(9, black="E5", white="A9"), ";B[ia]", "E3", "E5") == []


@pytest.mark.parametrize(
    ("black", "white", "weakness"),
    [
        ("D5 E5", "C5 D6 E6 F5 D4", NO_BASE),
        ("A2 B2 C2 D2 D1", "A3 B3 C3 D3 E2", LITTLE_EYE_SPACE),
        ("A2 B2 C2 D2 E2 F2 G2 G1", "A3 B3 C3 D3 E3 F3 G3 H2", None),
    ],
)
def test_an_attack_must_leave_something_to_see(black, white, weakness):
    turn = turn_on(Board(9, black=black, white=white), b";B[ia]")
    position = turn.position
    why = with_weakness(Explanation(RESCUE, position.grid.indices(black.split()), [], []), turn)
    assert (why and why.ways.dies) == weakness


def test_the_judge_is_not_believed_about_stones_that_are_plainly_alive():
    board = Board(9, white="A2 B2 C2 D2 E2 E1", black="A3 B3 C3 D3 E3 F3 F2 F1")
    assert told(board, ";W[ia]", "B1", "A2,B2,C2,D2,E2,E1") == []
