"""Maps of one position after another, which keep the readings that still stand."""

import pytest
from support import SAMPLES, needs_c

from goconnect import Board, groups, load
from goconnect.base.colours import BLACK
from goconnect.board.board import position_of
from goconnect.questions.maps.groups import Groups
from goconnect.sgf.game import record_of
from goconnect.solvers.maps import cache
from goconnect.solvers.maps.changes import Change, Snapshot
from goconnect.solvers.maps.mapper import Mapper
from goconnect.solvers.reading.fight import Fight
from goconnect.solvers.reading.kernel import DEFAULT_NODES
from goconnect.solvers.static.sides import sides_of

pytestmark = needs_c


@pytest.fixture
def readings(monkeypatch):
    """The nodes of each reading so far."""
    made, fight = [], cache.fight

    def counted(*arguments):
        found = fight(*arguments)
        made.append(found.nodes)
        return found

    monkeypatch.setattr(cache, "fight", counted)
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
        {(n, *link) for n, each in enumerate(maps) for part in each.values() for link in part.links}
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


def test_a_reading_is_not_kept_for_the_other_colour():
    boards = Board(white="K10 K12 J11"), Board(black="K10 K12", white="J11")
    assert list(in_turn(*boards)) == list(map(groups, boards))


def sides(board):
    return sides_of(position_of(board), {})


KO = Board(9, black="A2", white="A1 B2 C1")
OPEN = Board(9, black="C3 B2 D2", white="C2 D3 E2")


@pytest.mark.parametrize(
    ("earlier", "later", "helps"),
    [
        (OPEN, OPEN.play("b", "C4"), True),
        (OPEN, OPEN.play("b", "C1"), True),  # it captures
        (OPEN, OPEN.play("w", "G7"), False),
        (OPEN.play("b", "C4"), OPEN, False),
        (Board(9, white="B1"), Board(9, white="B1").play("b", "A1"), False),  # into atari
        (KO, KO.play("b", "B1"), False),
    ],
)
def test_which_changes_only_help_black(earlier, later, helps):
    assert Change(Snapshot(sides(earlier)), Snapshot(sides(later)), -1).only_helps(BLACK) == helps


def test_a_ko_that_ends_is_a_change():
    ko = KO.play("b", "B1")
    assert Snapshot(sides(ko)).differ(Snapshot(sides(Board.from_array(ko.to_array()))), -1)


@pytest.mark.parametrize(("move", "cut"), [("T19", 0), ("A1", 1)])
def test_a_winning_move_is_kept_only_while_it_is_free(monkeypatch, move, cut):
    """The reader is made to say that White cuts at A1, and later at B1."""
    lines = iter([[0], [1], [1]])
    monkeypatch.setattr(cache, "fight", lambda *_: Fight("cut", next(lines), zone=-1))
    first, memory = Board(black="K10 K12"), cache.ReadingCache(DEFAULT_NODES)
    for board in (first, first.play("w", move)):
        memory.look_at(sides(board))
        line = memory.fight(tuple(position_of(first).stones(BLACK)), False).line
    assert line == [cut]


def test_threats_follow_the_cutters_moves():
    first, memory, found = Board(black="K10 L11"), cache.ReadingCache(DEFAULT_NODES), []
    for board in (first, first.play("w", "K11")):
        memory.look_at(sides(board))
        found.append(position_of(board).grid.names(memory.threats((180, 200))))
    assert "K11" in set(found[0]) - set(found[1])
