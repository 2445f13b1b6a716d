import json

import pytest
from support import DATA, names, needs_data

from goconnect import GoConnectError, load

GIB = """\\HS
\\[GAMEWHITENAME={white} (2K)\\]
\\[GAMEBLACKNAME=a (b) c(5K)\\]
\\[GAMEDATE=2021- 3- 4-10-00-00\\]
\\[GAMEINFOMAIN=GRLT:1,ZIPSU:125,GONGJE:5,LINE:13\\]
\\HE
\\GS
2 1 0
5 0 &4
INI 0 1 3 &4
SKI 0 2
STO 0 3 1 0 1
STO 0 4 2 12 12
SKI 0 5
REM 0 6 -1 -1 0 1
\\GE
"""
NGF = """Friendly
9
{white}    3K*
two words    1D
server
0
0
6
20210304 [10:00]
5
Black loses on time
3
PMABBBCCB
PMACWAAAA
PMADBJJJJ
"""
UGF = """# a remark
[Header]
Lang=SJIS
Size=9
Hdcp=2,0.50
Winner=B,C
Date=2021/03/04,10:00:00
CoordinateType=IGS
PlayerB=Ann,1d,,
PlayerW={white},3d,,
[Data]
CC,B1,0,0
GH,B1,0,0
AB,W1,1,0
YA,B1,2,0
[Figure]
AA,W1,3,0
"""


def told(game):
    moves = " ".join(f"{colour[0]}{point or '-'}" for colour, point in game.moves)
    facts = [game.info.get(name) for name in ("PB", "BR", "PW", "WR", "HA", "KM", "RE", "DT")]
    return names(game.board(0).stones("b")), moves, facts


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("white", "encoding"),
    [("바둑소년", "cp949"), ("围棋少年", "gbk"), ("x]é", "utf-8-sig"), ("x", "utf-16")],
)
def test_tygem_and_wbaduk(white, encoding, newline):
    gib, ngf = (
        load(text.format(white=white).replace("\n", newline).encode(encoding))[0]
        for text in (GIB, NGF)
    )
    assert told(gib) == (
        ["D10", "D4", "K10"],
        "w- bA12 wN1 b-",
        ["a (b) c", "5K", white, "2K", "3", "0.5", "W+12.5", "2021-03-04"],
    )
    assert told(ngf) == (
        [],
        "bA8 w- bJ1",
        ["two words", "1D", white, "3K*", None, "6.5", "W+T", "2021-03-04"],
    )
    assert load(gib.to_sgf() + ngf.to_sgf()) == [gib, ngf]


@pytest.mark.parametrize(
    ("rows", "black", "moves"), [("IGS", "C3 G8", "wA2 b-"), ("JPN", "C7 G2", "wA8 b-")]
)
def test_pandanet(rows, black, moves):
    (game,) = load(UGF.format(white="表").replace("IGS", rows).encode("sjis"))
    facts = ["Ann", "1d", "表", "3d", "2", "0.5", "B+R", "2021-03-04"]
    assert (told(game), game.warnings) == ((black.split(), moves, facts), ())


@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (GIB, "12 12", "13 12", "line 13: .* off the 13x13"),
        (GIB, "12 12", "12", "line 13: .* not a move"),
        (GIB, "INI 0 1 3", "INI 0 1 12", "12 handicap stones"),
        (GIB, "\\GS", "", "no section of moves"),
        (NGF, "\n9\n", "\n99\n", "2 to 25"),
        (NGF, "BBCCB", "BBZZB", "line 13: .* off"),
        (NGF, "server\n0\n0\n", "", "too short"),
        (UGF, "AB,W1", "x7;q", "line 14: .* encrypted"),
    ],
    ids=lambda value: value[:9],
)
def test_refusals(text, old, new, cause):
    with pytest.raises(GoConnectError, match=cause):
        load(text.replace(old, new).encode())


@pytest.mark.parametrize("text", [GIB, NGF, UGF], ids=["gib", "ngf", "ugf"])
def test_a_record_that_is_cut_anywhere_is_refused_or_is_the_start_of_the_game(text):
    whole = load(text.encode())[0].moves
    for cut in range(len(text)):
        try:
            (game,) = load(text[:cut].encode())
        except GoConnectError:
            continue
        assert game.moves == whole[: len(game.moves)]


@needs_data
def test_the_real_records_are_legal_games():
    paths = [p for p in DATA.glob("sgf-wild/*/*") if p.suffix in (".gib", ".ngf", ".ugf", ".ugi")]
    assert len(paths) == 12
    for path in paths:
        (game,) = load(path)
        assert len(game.moves) > 40
        assert game.info["PB"]
        assert not [warning for warning in game.warnings if "guess" not in warning], path


@needs_data
def test_the_shared_record_cases():
    cases = json.loads((DATA / "record-cases/expected.json").read_text(encoding="utf-8"))
    for name, case in cases.items():
        if "black" not in case:
            continue
        games = load(DATA / "record-cases" / name)
        game, board = games[0], games[0].board(case.get("move"))
        assert (len(games), board.cols) == (case.get("games", 1), case["size"]), name
        for colour in ("black", "white"):
            assert names(board.stones(colour)) == sorted(case[colour]), name
            if other := case.get("variation_2"):
                assert names(game.variation(2).board().stones(colour)) == sorted(other[colour])
        for key in case.keys() & {"PB", "PW", "BR", "WR"}:
            assert game.info[key] == case[key], name
        assert int(game.info.get("HA", 0)) == case.get("handicap", 0)
        assert "komi" not in case or float(game.info["KM"]) == case["komi"]
        moves = [[colour[0].upper(), str(point or "pass")] for colour, point in game.moves]
        assert moves == case.get("moves", moves), name
