"""A mistake's lines end once their result is plain, and their moves are natural ones."""

from itertools import cycle

import pytest
from support import needs_c, turn_on

from goconnect import Board
from goconnect.base.colours import opponent
from goconnect.review.advice.lines.polish import polished
from goconnect.review.explanations.explanation import Choice, Explanation, Ways
from goconnect.review.explanations.fate_lines import RESCUE
from goconnect.review.explanations.open_link import LEFT_OPEN
from goconnect.review.explanations.readings import Readings
from goconnect.solvers.maps.links import LinkFinder

pytestmark = needs_c
JUMP = Board(9, black="C3 F3 C4 F4", white="D5 E5 D6")
ROW = Board(9, black="B2 C2 D2 E2", white="B3 C3 D3 E3 F3 F2 G2 A3 A2")
ATARI = Board(9, black="D5 G6 G5 G4", white="C5 D6 D4")


def shown(board, stones, ways, line, refutation, *, link=None, likely=None):
    """Black played elsewhere. The policy gives all to one point after each line in `likely`."""
    turn = turn_on(board, b";B[ia]")
    grid, black = turn.position.grid, turn.colour

    def moves(names, first):
        return list(zip(cycle((first, opponent(first))), map(grid.index, names.split())))

    def policy(points):
        name = (likely or {}).get(" ".join(grid.names(points)))
        return [float(str(point) == name) for point in grid.points]

    if link:
        side = turn.before[black]
        (link,) = LinkFinder().of(side, sorted(side.chain_of[s] for s in grid.indices(link)))
    lines = moves(line, black), moves(refutation, opponent(black))
    why = Explanation(LEFT_OPEN if link else RESCUE, grid.indices(stones), *lines, link, None, ways)
    why = polished(why, Choice(turn, lines[0][0][1], [0] * 81), policy, Readings())
    return [" ".join(grid.names(p for _, p in each)) for each in (why.line, why.refutation)]


@pytest.mark.parametrize(
    ("line", "end"),
    [("D3 E4 E3 D4 D2 E2 F2", "D3 E4 E3"), ("D3 E3 E2 E4 D4 D2 C2", "D3 E3 E2 E4 D4")],
)
def test_a_line_ends_once_the_link_is_plain_but_not_while_a_stone_runs_from_atari(line, end):
    assert shown(JUMP, "", None, line, "D3", link="C3 F3")[0] == end


@pytest.mark.parametrize(("way", "length"), [("escapes", 3), ("captures", 7), ("seki", 7)])
def test_a_line_ends_once_the_stones_are_safe_unless_it_has_yet_to_show_their_way(way, length):
    line = "E5 E6 F5 E4 F4 F6 G7"
    assert shown(ATARI, "D5", Ways("atari", way, None), line, "E5")[0] == line[: 3 * length - 1]


@pytest.mark.parametrize(("more", "length"), [("H8 H7", 3), ("G1 H1", 5)])
def test_a_line_in_which_stones_die_does_not_end_far_from_them(more, length):
    ways = Ways("no two eyes", "two eyes", None)
    _, refutation = shown(ROW, "B2 C2 D2 E2", ways, "E1", f"E1 D1 B1 {more}")
    assert len(refutation.split()) == length


@pytest.mark.parametrize(("line", "length"), [("E1 D1", 2), ("E1 D1 B1 C1", 3)])
def test_dead_stones_have_the_last_move_only_with_their_first_try(line, length):
    ways = Ways("no two eyes", "two eyes", None)
    assert len(shown(ROW, "B2 C2 D2 E2", ways, "E1", line)[1].split()) == length


def test_a_line_does_not_end_with_a_try_that_has_no_answer():
    assert shown(ATARI, "D5", Ways("atari", "seki", None), "E5 E6 F5 E4", "E5")[0] == "E5 E6 F5"


@pytest.mark.parametrize(("likely", "last"), [("E4", "E4"), ("F7", "F5"), ("J1", "F5")])
def test_an_odd_move_gives_way_to_a_likely_one_that_works_too(likely, last):
    """After F7 White has a ladder. J1 is no part of this fight, so F5 is not odd."""
    board, ways = Board(9, black="D5", white="C5 D6 D4"), Ways("atari", "escapes", None)
    line, _ = shown(board, "D5", ways, "E5 E6 F5", "E5", likely={"E5 E6": likely})
    assert line == f"E5 E6 {last}"


def test_the_losers_odd_try_gives_way_to_a_natural_one_which_reading_answers():
    ways = Ways("atari", "escapes", None)
    line, _ = shown(ATARI, "D5", ways, "E5 E6 F5", "E5", likely={"E5": "E4"})
    assert line.startswith("E5 E4 ") and len(line.split()) == 3


@pytest.mark.parametrize(("way", "first"), [("no two eyes", "G1"), ("net", "E1")])
def test_a_line_stays_as_it_is_if_the_comment_names_its_tesuji(way, first):
    ways, likely = Ways(way, "two eyes", None), {"J9": "G1"}
    assert shown(ROW, "B2 C2 D2 E2", ways, "E1", "E1 D1 B1", likely=likely)[1][:2] == first
