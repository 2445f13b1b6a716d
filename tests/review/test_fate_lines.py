"""Where the lines of a fight for stones start, go on and end."""

from itertools import cycle

import pytest
from advised import OTHER, advice_on, reviewed
from support import fake_katago, game_on, names, needs_c

from goconnect import Board, analyse, read_fate
from goconnect.board.board import position_of
from goconnect.review.explanations.readings import Readings

pytestmark = needs_c


def test_a_better_move_that_takes_the_ko_is_not_followed_by_the_readers_threats(monkeypatch):
    board = Board(9, white="A3 B3 B2 C2 D2 D1 A1", black="A4 B4 C4 C3 D3 E3 E2 E1 B1")
    read, threats = Readings.fate, list(position_of(board).grid.indices(["F1", "F2"]))

    def with_threats(self, target, *rest):
        found = read(self, target, *rest)
        return found._replace(line=threats) if found.verdict == "ko" else found

    monkeypatch.setattr(Readings, "fate", with_threats)
    (advice,) = advice_on(board, ";B[ia]", "A2", "A3,B3,B2,C2,D2,D1")
    assert names(advice.line) == ["A2"] and "A2 starts that ko." in advice.comment


@pytest.mark.parametrize(("move", "name"), [(";B[ml]", "line"), (";W[ml]", "refutation")])
def test_a_line_goes_on_though_the_loser_would_start_elsewhere(move, name, monkeypatch):
    """The stand-in for the reader has White make an idle threat before he takes the throw-in."""
    game, katago, _ = reviewed("a snapback", move)
    read, (plain,) = Readings.fate, analyse(game, katago=katago).advice

    def with_a_threat(self, target, to_play, effort):
        found, grid = read(self, target, to_play, effort), target.problem.position.grid
        line, at = list(found.line), int(to_play != target.problem.own)
        if found.verdict == "dies" and len(line) > at:
            line[at:at] = grid.indices(["M12", "M11"])
        return found._replace(line=line)

    monkeypatch.setattr(Readings, "fate", with_a_threat)
    (advice,) = analyse(game, katago=katago).advice
    throw_in, _, capture = line = getattr(advice, name)
    assert throw_in == capture and line == getattr(plain, name)


def test_a_line_stops_before_a_slip_that_changes_its_result(monkeypatch):
    """The stand-in for the reader ends its ladder with an atari from the wrong side."""
    game, katago, stones = reviewed("a ladder", ";W[ml]")
    read, (plain,) = Readings.fate, analyse(game, katago=katago).advice
    *start, right, run = plain.refutation[:6]

    def with_a_slip(self, target, to_play, effort):
        found, grid = read(self, target, to_play, effort), target.problem.position.grid
        is_the_ladder = found.line[:6] == [*grid.indices([*start, right, run])]
        slip = [*grid.indices([*start, run])]
        return found._replace(line=slip) if is_the_ladder else found

    board = game.board(1)
    for colour, point in zip(cycle(OTHER), [*start, run]):
        board = board.play(colour, point)
    assert read_fate(board, stones[0], to_play="white", chain=True).verdict == "lives"
    monkeypatch.setattr(Readings, "fate", with_a_slip)
    (advice,) = analyse(game, katago=katago).advice
    assert advice.refutation == plain.refutation[:3]


def test_a_saving_line_gives_up_no_more_stones_than_it_saves():
    board = Board(9, black="G8 C7 E7 F7 E6 E5 C3 G3", white="D7 G7 H7 D6 F6 D5 F5 E4")
    (advice,) = advice_on(board, ";B[hb]", "D8", "C7")
    for colour, point in zip(cycle(OTHER), advice.line):
        board = board.play(colour, point)
    assert len(advice.line) % 2 and "E5" in {str(s) for c in board.chains("b") for s in c}


def test_the_side_that_gets_its_way_has_the_last_move_of_each_line():
    board = Board(13, black="C9 D9", white="C10 D11 F11 E8 G9 C6 D5")
    (advice,) = advice_on(board, ";B[ia]", "E7", "C9,D9")
    assert len(advice.line) % 2 == len(advice.refutation) % 2 == 1 < len(advice.line)


def test_a_line_that_saves_stones_ends_where_the_opponent_turns_away():
    black, white = "E12 D11 D10 C9 E9 F9 C8 G8", "D12 C11 C10 B9 D9 B8 D8 E8"
    game = game_on(Board(13, black=black, white=white), b";W[fb]")
    (advice,) = analyse(game, katago=fake_katago("C12", "D12")).advice
    assert names(advice.line) == ["C12"] and len(advice.refutation) == 5


def test_a_ladder_is_shown_to_its_end():
    game, katago, stones = reviewed("a ladder", ";B[ml]")
    (advice,) = analyse(game, katago=katago).advice
    board = game.board(0)
    for number, point in enumerate(advice.line):
        board = board.play("bw"[number % 2], point)
    assert len(advice.line) > 9 and stones[0] not in board.stones("white")
