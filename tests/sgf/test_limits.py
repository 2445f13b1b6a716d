import subprocess
import sys

import pytest
from support import slow

from goconnect import GoConnectError, load
from goconnect.sgf import collection, steps, syntax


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
