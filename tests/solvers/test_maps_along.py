"""Maps of one position after another, which keep the readings that still stand."""

import pytest
from support import SAMPLES, needs_c

from goconnect import Board, groups, load
from goconnect.board.board import position_of
from goconnect.questions.groups import Groups
from goconnect.sgf.game import record_of
from goconnect.solvers import glances
from goconnect.solvers.linkmap import Mapper
from goconnect.solvers.reader import DEFAULT_NODES

pytestmark = needs_c


@pytest.fixture
def readings(monkeypatch):
    """The nodes of each reading so far."""
    made, fight = [], glances.fight

    def counted(*arguments):
        found = fight(*arguments)
        made.append(found.nodes)
        return found

    monkeypatch.setattr(glances, "fight", counted)
    return made


def in_turn(*boards):
    mapper = Mapper(DEFAULT_NODES)
    return (Groups(mapper.map_of(position_of(board))) for board in boards)


def test_along_a_game_readings_are_kept_and_stay_right(readings):
    record = record_of(load(SAMPLES / "game-19x19.sgf")[0])
    game = [record.position(move) for move in range(100, 130)]
    kept = list(map(Mapper(DEFAULT_NODES).map_of, game))
    along = sum(readings)
    readings.clear()
    afresh = [Mapper(DEFAULT_NODES).map_of(position) for position in game]
    assert 2 * along < sum(readings)
    one, other = (
        {(n, *bond) for n, each in enumerate(maps) for part in each.values() for bond in part.bonds}
        for maps in (kept, afresh)
    )
    assert len(one & other) >= 0.99 * len(other) > 1000


def test_a_move_that_helps_the_winner_is_read_only_16_positions_later(readings):
    first = Board(black="K10 L11")
    counts = [len(readings) for _ in in_turn(first, *[first.play("b", "K9")] * 20)]
    assert counts == [1] * 17 + [2] * 4


def test_a_peep_is_read_at_once():
    first = Board(black="K10 L11")
    before, after = in_turn(first, first.play("w", "K11"))
    assert [found.links[0].verdict for found in (before, after)] == ["connected", "unsettled"]


def test_a_ladder_breaker_far_away_turns_a_link():
    first = Board(black="C4 D3 E3 F3 D5", white="D4 C5 B5 C6")
    broken = first.play("w", "Q16")
    assert list(in_turn(first, broken)) == [groups(first), groups(broken)]
    assert groups(first).links != groups(broken).links


def test_another_board_starts_afresh():
    boards = [Board(size, black="C3 C5", white="B4 D4") for size in (9, 13, 9)]
    assert list(in_turn(*boards)) == list(map(groups, boards))
