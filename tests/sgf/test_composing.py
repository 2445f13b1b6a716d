import pytest
from sgfmill import sgf, sgf_moves
from support import SAMPLES

from goconnect import Board, Game, GoConnectError, load


@pytest.mark.parametrize("name", ["game-9x9", "game-19x19", "gap"])
def test_a_game_made_from_the_moves_of_another_reads_the_same_in_sgfmill(name):
    (game,) = load(path := SAMPLES / f"{name}.sgf")
    start = game.board(0)
    stones = {colour: start.stones(colour) for colour in ("black", "white")}
    made = Game.from_moves(game.moves, size=start.cols, **stones, info=game.info)
    ours, theirs = (
        sgf_moves.get_setup_and_moves(sgf.Sgf_game.from_bytes(data))
        for data in (made.to_sgf(), path.read_bytes())
    )
    assert (ours[0].board, ours[1]) == (theirs[0].board, theirs[1])
    assert load(made.to_sgf()) == [made]
    assert made.board() == game.board()


def test_bare_points_take_turns_and_white_starts_after_a_handicap():
    game = Game.from_moves(["C3", (3, 3), None, ("b", "E5"), "pass"], size=(9, 7))
    assert [colour[0] for colour, _ in game.moves] == list("bwbbw")
    assert game.board() == Board((9, 7), black="C3 E5", white="D4")
    assert Game.from_moves("K10", black="D4 Q16").moves == (("white", (9, 9)),)


def test_info_stays_text():
    info = {"PB": "a];B[aa]\\ 李", "KM": 6.5}
    (game,) = load(Game.from_moves([], info=info).to_sgf())
    assert (game.info["PB"], game.info["KM"], game.moves) == (info["PB"], "6.5", ())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"moves": "D4 D4"}, "move 2: White D4 is played on a stone"),
        ({"moves": [("red", "D4")]}, "move 1: colour must be"),
        ({"moves": ["Z9"]}, "move 1: Z9 is off"),
        ({"moves": 3}, "list of moves"),
        ({"info": {"black player": "x"}}, "no SGF property"),
        ({"info": {"SZ": 9}}, "size is 19"),
        ({"info": {"AB": "dd"}}, "give stones as black"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(GoConnectError, match=cause):
        Game.from_moves(**{"moves": [], **arguments})
