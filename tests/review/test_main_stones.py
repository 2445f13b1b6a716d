"""A comment is about the stones that matter most, and its better line is no blunder."""

import pytest
from support import needs_c, turn_on

from goconnect import Board
from goconnect.base.colours import BLACK, WHITE
from goconnect.review.advice.lines.blunders import before_a_blunder
from goconnect.review.advice.naming import with_a_name
from goconnect.review.explanations.explanation import Choice, Explanation
from goconnect.review.explanations.fate_lines import CAPTURE, RESCUE
from goconnect.review.explanations.kinds import explain
from goconnect.review.explanations.readings import Readings
from goconnect.review.facts.stake import Prospect, Stake
from goconnect.solvers.maps.links import LinkFinder

pytestmark = needs_c


def explained(turn, better, stones, falling):
    """The judge proposes `stones`, and sees the mover lose all those in `falling`."""
    grid = turn.position.grid
    change = [-2 * (point in grid.indices(falling)) for point in range(81)]
    stake = Stake(grid.indices(stones), True, Prospect("lives", 0), Prospect("dies", 1), 1)
    return explain(Choice(turn, grid.index(better), change, None, [1] * 81, stake), Readings())


@pytest.mark.parametrize(("falling", "stones"), [("E2", "E2"), ("E2 D3 C4 D4", "D3 C4 D4")])
def test_a_larger_chain_that_the_line_takes_is_at_stake_if_the_judge_agrees(falling, stones):
    """White's first move against E2 takes three other stones."""
    board = Board(9, black="C4 D4 D3 E2 F3 F4 G2", white="B4 C5 D5 E4 C3 D2 F2 F1")
    turn = turn_on(board, b";B[ia]")
    why = explained(turn, "E3", "E2", falling)
    assert (turn.position.grid.names(why.at_stake)) == stones.split()


@pytest.mark.parametrize(("falling", "is_told"), [("A1 C1 D1", True), ("A1", False)])
def test_a_stone_cannot_die_alone_once_the_move_played_has_joined_it_to_others(falling, is_told):
    board = Board(9, black="A1 C1 D1 A3 B3 B4", white="B2 C2 D2 E1")
    assert bool(explained(turn_on(board, b";B[bi]"), "A2", "A1", falling)) == is_told


@pytest.mark.parametrize(("line", "length"), [("E1 J9 E6", 3), ("E1 G5 B1", 1)])
def test_a_better_line_ends_before_a_blunder(line, length):
    """Black has two eyes, until he fills one."""
    board = Board(9, black="A2 B2 C2 D2 E2 C1 A1", white="A3 B3 C3 D3 E3 F3 F2 F1")
    turn = turn_on(board, b";B[ia]")
    moves = list(zip((BLACK, WHITE, BLACK), turn.position.grid.indices(line), strict=True))
    why = before_a_blunder(Explanation(RESCUE, [], moves, []), turn)
    assert why.line == moves[:length]


def test_stones_that_connect_only_by_a_capture_are_not_told_as_a_link():
    board = Board(9, black="C4 E4 B3 E5", white="D4 C6 B2 E6 C3")
    why = explained(turn_on(board, b";W[ia]"), "C5", "C4", "C4")
    assert why.reason == CAPTURE and not why.link


@pytest.mark.parametrize(("has_a_link", "name"), [(False, "C3"), (True, "D3")])
def test_stones_are_named_by_the_end_of_their_link_or_else_by_their_largest_chain(has_a_link, name):
    turn = turn_on(Board(9, black="B2 C3 D3 F3"), b";B[ia]")
    side, grid = turn.before[BLACK], turn.position.grid
    (link,) = LinkFinder().of(side, sorted(side.chain_of[s] for s in grid.indices("D3 F3")))
    why = Explanation(RESCUE, grid.indices("B2 C3 D3"), [], [], link if has_a_link else None)
    first, *rest = grid.names(with_a_name(why, turn.position).at_stake)
    assert first == name and sorted([first, *rest]) == ["B2", "C3", "D3"]
