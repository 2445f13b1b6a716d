import subprocess
import sys
from types import SimpleNamespace

import pytest
from support import slow

from goconnect import GoConnectError, load
from goconnect.sgf import census, collection, steps, syntax


@pytest.mark.parametrize(
    ("module", "limit", "text", "things"),
    [
        (syntax, "MOST_NODES", "(" + ";" * 11 + ")", "nodes"),
        (syntax, "MOST_VALUES", "(;XY" + "[]" * 11 + ")", "values"),
        (steps, "MOST_MOVES", "(" + ";B[]" * 11 + ")", "moves"),
        (steps, "MOST_SETUP", "(;AB[aa:ak])", "stones"),
        (collection, "MOST_ODDITIES", "(;" + "(;)" * 5 + ")", "brackets"),
    ],
)
def test_each_limit_is_named(monkeypatch, module, limit, text, things):
    monkeypatch.setattr(module, limit, 11)
    assert load(text.encode())
    monkeypatch.setattr(module, limit, 10)
    with pytest.raises(GoConnectError, match=f"limit of 10 {things}"):
        load(text.encode())


@pytest.mark.parametrize(
    ("start", "piece", "times", "limit"),
    [
        ("", "(;", 3_000_000, "600,000 brackets"),
        ("", "(;GM[1]", 700_000, "600,000 brackets"),
        ("(;SZ[9]", "(;B[aa])", 400_000, "600,000 brackets"),
        ("", "(;" + "(;)" * 100_000 + ")", 16, "3,000,000 brackets"),
        ("", "(;)", 1_500_000, "200,000 games"),
        ("(;C", "[]", 3_000_000, "600,000 brackets"),
    ],
    ids=range(6),
)
def test_a_flood_of_brackets_is_refused_without_reading_it(monkeypatch, start, piece, times, limit):
    tokens, read = collection.TOKEN, []
    counting = SimpleNamespace(match=lambda *place: read.append(1) or tokens.match(*place))
    monkeypatch.setattr(collection, "TOKEN", counting)
    with pytest.raises(GoConnectError, match=f"limit of {limit}"):
        load((start + piece * times).encode())
    assert len(read) < 10


@pytest.mark.parametrize(
    ("text", "games"),
    [
        ("(;C[" + "(;" * 50 + "\\]" + "(" * 50 + "\\\\];B[aa])", 1),
        ("(" * 50 + "(;B[aa])" + ")" * 50, 1),
        ("(;B[aa](;W[bb])(;W[cc]))" * 9, 9),
        ("(;GM[1];B[aa]" + "(;GM[1];B[aa](;W[bb])(;W[cc]))" * 9, 10),
    ],
    ids=["text", "margins", "collection", "broken off"],
)
def test_brackets_that_are_not_a_games_own_do_not_count_against_it(monkeypatch, text, games):
    monkeypatch.setattr(census, "MOST_ODDITIES_A_GAME", 10)
    monkeypatch.setattr(census, "_CHUNK", 7)
    assert len(load(text.encode())) == games


def test_the_limit_on_games():
    assert len(load(b"(;)" * 1000)) == 1000
    with pytest.raises(GoConnectError, match="limit of 200,000 games"):
        load(b"(;CA[gbk])(;CA[big5])" * 100_001)


def test_info_is_simple_text_except_for_comments():
    (game,) = load(b"(;PB[a\nb\r\nc\td\\\ne\\]\\\\]C[a\r\nb\\\nc]GC[a\nb])")
    assert (game.info["PB"], game.info["C"], game.info["GC"]) == ("a b c de]\\", "a\nbc", "a\nb")


@slow
@pytest.mark.skipif(sys.platform != "linux", reason="limits memory as Linux does")
@pytest.mark.parametrize(
    "data",
    [
        "b'(;C[' + b'x' * 60_000_000 + b'])'",
        "b'(;C[' + b'\\\\]' * 30_000_000 + '\\U0001f600])'.encode()",
        "b'(;' + b'(;XY[a]C[' + (b'x' * 220 + b'];XY[a]C[') * 249_000 + b']))'",
    ],
)
def test_the_largest_files_load_and_save_within_a_gigabyte(data):
    script = f"""import resource, goconnect
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
(game,) = goconnect.load({data})
assert game.info and len(goconnect.strip(game).to_sgf()) > 50_000_000"""
    subprocess.run([sys.executable, "-c", script], check=True)
