import contextlib
import copy
import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sgfmill import sgf, sgf_moves
from support import DATA, SAMPLES, examples, names, needs_data

from goconnect import Board, GoConnectError, load, save
from goconnect.sgf import archives
from goconnect.sgf.game import readable


@pytest.mark.parametrize(
    ("text", "black", "white", "warning"),
    [
        ("From: me (;-)\n(;SZ[3];B[aa])\nbye (really)", "A3", "", None),
        ("(SZ[3];B[aa])", "A3", "", "does not start with ;"),
        ("(;SiZe[3]AddBlack[aa];White[bb])", "A3", "B2", None),
        ("(;sz[3];b[aa])", "A3", "", "capitals"),
        ("(;SZ[3]AB[aa]AB[ba]SZ[3])", "A3 B3", "", "more than once"),
        ("(;SZ[3]AB[bb:aa]AW[])", "A2 A3 B2 B3", "", None),
        ("(;SZ[3];B[];W[tt];B[a\na])", "A3", "", None),
        ("(;SZ[3];B[dd];W[pass];B[ ];W[aa])", "", "A3", "as a pass"),
        ("(;SZ[21];B[tt])", "U2", "", None),
        ("(;SZ[ 2:4 ];B[bd])", "B1", "", None),
        ("(;KM[lots]HA[no];B[aa])", "A19", "", None),
        ("(;;SZ[3];B[aa])", "A3", "", "outside the root"),
        ("(;SZ[3]AB[aa][bb];AE[aa];W[cc];W[ca])", "B2", "C1 C3", None),
        ("(;SZ[3];B[aa];W[aa])", "", "A3", "move 2: White A3 is played on a stone"),
        ("(;SZ[3]AW[ab][ba];B[aa])", "", "A2 B3", "move 1: Black A3 is suicide"),
        ("(;SZ[3]AW[ab][ba]AB[aa])", "A3", "A2 B3", "without liberties"),
        ("(;SZ[3]HA[2];W[aa])", "", "A3", "HA[2]"),
        ("(;SZ[3]C[me [2d]: hi :) you [1k]: yo];B[aa])", "A3", "", "unescaped ]"),
        ("(;SZ[3]C[see [1]) and [2]; ok];B[aa])", "A3", "", "unescaped ]"),
        ("(;SZ[3]C[no end;B[aa];W[bb])", "", "B2", "if a ] is missing"),
        ("(;SZ[3];B[aa] ** ;W[bb])", "A3", "B2", "stray text"),
        ("(;SZ[3];B[aa];W[bb]", "A3", "B2", "cut short"),
        ("(;SZ[3]" + "(;B[]" * 5000 + "(;W[aa]" + ")" * 5002, "", "A3", None),
    ],
    ids=lambda value: str(value)[:30],
)
def test_odd_files(text, black, white, warning):
    (game,) = load(text.encode())
    board = game.board()
    assert (names(board.stones("b")), names(board.stones("w"))) == (black.split(), white.split())
    assert warning in " ".join(game.warnings) if warning else not game.warnings
    assert load(game.to_sgf()) == [game]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no game found"),
        pytest.param("# \n " * 500, "no game found", id="no backtracking"),
        ("(;SZ[9]\n;B[aa]\n;W[ak])", "line 3: W holds 'ak'"),
        ("(;SZ[9]\n;B[Q16])", "line 2: B holds"),
        ("(;SZ[9]AB[aa:kk])", "AB holds"),
        ("(;SZ[26])", "2 to 25"),
        ("(;SZ[big])", "not a board size"),
        ("(;SZ[9]SZ[13])", "two different"),
        ("(;GM[3])", "not Go"),
        ("(;B[aa]\n;C[unfinished", "line 2: the file ends inside"),
        ("(;B[aa]);W[bb])", "outside any game"),
        ("(;B[aa](;W[bb]);W[cc])", "follows a variation"),
        ("(;B[aa];[bb])", "no property name"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(GoConnectError, match=cause):
        load(text.encode())


def test_the_size_limit(monkeypatch):
    monkeypatch.setattr(archives, "MOST_BYTES", 100)
    with pytest.raises(GoConnectError, match=r"game-9x9\.sgf: .* limit"):
        load(SAMPLES / "game-9x9.sgf")


def test_positions_match_sgfmill_in_any_order():
    data = (SAMPLES / "game-13x13.sgf").read_bytes()
    peer, moves = sgf_moves.get_setup_and_moves(sgf.Sgf_game.from_bytes(data))
    expected = [Board.from_sgfmill(peer)]
    for colour, point in moves:
        if point:
            peer.play(*point, colour)
        expected.append(Board.from_sgfmill(peer))
    (game,) = load(data)
    for move in (40, 3, *range(len(expected))):
        assert (game.board(move).to_array() == expected[move].to_array()).all()


def test_saving_keeps_everything_and_replaces_only_when_told(tmp_path):
    text = "(;CA[UTF-8]XY[a\\]b]C[é\\\\](;B[aa]TR[aa:bb])(;B[bb]))\n(;CA[UTF-8]SZ[5])\n"
    path = tmp_path / "two.sgf"
    save(load(text.encode()), path)
    assert path.read_text(encoding="utf-8") == text
    with pytest.raises(GoConnectError, match="exists"):
        save(load(b"(;)"), path)
    save(load(b"(;)"), path, force=True)
    assert (len(load(path)), list(tmp_path.iterdir())) == (1, [path])


PIECES = [
    *"();[]\\: \n",
    "B",
    "W",
    "AB",
    "AE",
    "SZ",
    "C",
    "CA",
    "aa",
    "bb",
    "3",
    "gbk",
    ";B[ab]",
    "(;",
]


@examples(1500)
@given(st.lists(st.sampled_from([p.encode() for p in PIECES]) | st.binary(max_size=2), max_size=30))
def test_any_bytes_are_refused_or_survive_saving(pieces):
    games = []
    with contextlib.suppress(GoConnectError):
        games = load(b"(;SZ[3]" + b"".join(pieces))
    for game in filter(readable, games):
        (again,) = load(game.to_sgf())
        assert (again.board(), again.moves, again.info) == (game.board(), game.moves, game.info)


@needs_data
def test_the_shared_cases():
    cases = json.loads((DATA / "sgf-cases/expected.json").read_text(encoding="utf-8"))
    for name, case in cases.items():
        if case["outcome"] == "refuse":
            with pytest.raises(GoConnectError, match=name):
                load(DATA / "sgf-cases" / name)
            continue
        games = load(DATA / "sgf-cases" / name)
        board = games[0].board()
        assert (len(games), [board.cols, board.rows]) == (case["games"], case["size"]), name
        for colour in ("black", "white"):
            assert names(board.stones(colour)) == sorted(case[colour]), name
        assert case["text"].items() <= games[0].info.items(), name
        assert bool(games[0].warnings) == (case["outcome"] == "load with warning"), name


def test_info_is_read_only_and_can_be_pickled_and_copied():
    info = load(b"(;PB[Ann])")[0].info
    for same in (pickle.loads(pickle.dumps(info)), copy.copy(info), copy.deepcopy(info)):
        assert same == {"CA": "UTF-8", "PB": "Ann"}
    with pytest.raises(TypeError):
        info["PB"] = "Bo"
