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
    given = None if "utf" in encoding else encoding  # one name is too little for a guess
    gib, ngf = (
        load(text.format(white=white).replace("\n", newline).encode(encoding), encoding=given)[0]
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
    ("handicap", "written", "komi"),
    [(0, "0", "0.5"), (0, "7", "7.5"), (0, "6.5", "6.5"), (0, "", None), (2, "0", "0")],
)
def test_ngf_komi(handicap, written, komi):
    (game,) = load(NGF.replace("0\n0\n6\n", f"{handicap}\n0\n{written}\n").encode())
    assert game.info.get("KM") == komi


@pytest.mark.parametrize(
    ("missing", "lost"),
    [
        ("Friendly", ""),
        ("server", ""),
        ("20210304 [10:00]", "DT"),
        ("5", ""),
        ("3", ""),
        ("5\nBlack loses on time\n3", "RE"),
        ("20210304 [10:00]\n5\nBlack loses on time\n3", "DT RE"),
        ("server\n0\n0", ""),
        ("0\n0\n6", "KM"),
    ],
)
def test_a_short_ngf_header_loses_only_what_is_missing(missing, lost):
    (whole,), (short,) = (
        load(text.encode()) for text in (NGF, f"\n{NGF}".replace(f"\n{missing}\n", "\n")[1:])
    )
    assert short.moves == whole.moves
    for name in ("SZ", "PB", "BR", "PW", "WR", "KM", "RE", "DT"):
        assert short.info.get(name) == (None if name in lost else whole.info[name])
    assert bool(short.warnings) == ("0\n0" in missing)


@pytest.mark.parametrize(
    ("place", "black", "warning"),
    [
        ("www.cyberoro.com", None, "the header does not name both players; left out 'one 1D'"),
        ("server", "server", "the header is short, so the players are a guess"),
    ],
)
def test_an_ngf_header_that_lacks_a_name(place, black, warning):
    (game,) = load(f"Cup\n9\none 1D\n{place}\n0\n0\n6\n20210304 [10:00]\nPMABBFFFF\n".encode())
    assert (game.info.get("PB"), game.warnings) == (black, (warning,))


@pytest.mark.parametrize("numbers", ["2\n0\n0", "2\n0"])
def test_a_short_ngf_header_keeps_its_handicap(numbers):
    (game,) = load(f"9\none 1D\ntwo 2K\n{numbers}\n20210304 [10:00]\nPMABWFFFF\n".encode())
    assert told(game)[:2] == (["C3", "G7"], "wE5")


@pytest.mark.parametrize("blanks", ["GI\nGI\n", ""])
def test_a_relayed_ngf(blanks):
    text = f"GICup\nGIone 9P\nGItwo 8P\n{blanks}GI2006-9-5\nGI9\nGI0\nGI0\nGI6\nGI1\nPMABBFFFF\n"
    facts = ["two", "8P", "one", "9P", None, "6.5", None, "2006-09-05"]
    assert told(load(text.encode())[0]) == ([], "bE5", facts)


def test_a_handicap_that_is_placed_between_passes_gets_no_fixed_stones():
    (game,) = load(NGF.replace("server\n0", "server\n2").encode())
    assert (told(game)[:2], game.warnings) == (([], "bA8 w- bJ1"), ())


@pytest.mark.parametrize(
    ("others", "facts"),
    [
        ("", ["6.5", "B+3.5", "2019-12-31"]),
        (
            "\\[GAMEINFOMAIN=GRLT:255,ZIPSU:0,GONGJE:\\]\n\\[GAMEDATE=?\\]",
            ["6.5", "B+3.5", "2019-12-31"],
        ),
        (
            "\\[GAMEINFOMAIN=GRLT:4,GONGJE:0\\]\n\\[GAMEDATE=2020- 1- 2\\]",
            ["0", "W+R", "2020-01-02"],
        ),
    ],
)
def test_gametag_gives_what_the_other_lines_lack(others, facts):
    tag = "S0,R0,D0,G65,W0,Z35,T30-3-600,\t\tC2019:12:31:22:56,I:one,L:18,M:two,N:17,A:x,G9,J:0"
    (game,) = load(f"\\HS\n{others}\n\\[GAMETAG={tag}\\]\n\\HE\n\\GS\n\\GE\n".encode())
    assert told(game)[2] == ["two", "1K", "one", "1D", None, *facts]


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
        (NGF, "\n9\n", "\n", "too short"),
        (NGF.replace("PMABB", "PMABW"), "0\n0\n6\n", "", "too short to give the handicap"),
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
