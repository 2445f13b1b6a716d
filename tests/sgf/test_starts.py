"""The ways in which other programs start a game: handicaps, set-ups and problems."""

import pytest
from support import names, run

from goconnect import annotate, load, strip
from goconnect.sgf.game import record_of


def record(text):
    return record_of(load(f"(;SZ[9]{text})".encode())[0])


@pytest.mark.parametrize(
    ("text", "moves"),
    [
        ("HA[3];B[cc];W[];B[gg];W[tt];B[cg];W[gc];B[ee]", 5),
        ("HA[3];B[cc];B[gg];B[cg];W[gc]", 3),
        ("HA[2];W[];B[cc];W[];B[gg]", 4),
        ("HA[2];B[cc];W[];B[gg];W[];B[cg];W[gc]", 3),
        ("HA[2];B[cc];B[gg];B[]", 2),
        (";B[cc];W[];B[gg];W[gc]", 3),
        ("HA[0];B[cc];B[gg];B[cg];W[gc]", 3),
        ("HA[2]AB[cc][gg];W[];B[cg];W[];B[gc];W[ee]", 0),
        ("HA[1];B[cc];W[gg];B[cg]", 0),
        (";B[cc];W[];B[];W[gg]", 0),
        (";B[cc];B[gg]", 0),
        ("", 0),
    ],
)
def test_the_moves_that_place_a_handicap(text, moves):
    game = record(text)
    assert (game.handicap_moves, game.warnings) == (moves, ())


def test_a_handicap_that_is_never_placed_is_warned_of():
    game = record("HA[2];B[cc];W[];B[];W[gg]")
    assert game.warnings == ("HA[2] comes without stones, and none are added",)


@pytest.mark.parametrize(
    ("start", "black", "white"),
    [
        ("B[aa][ab]AW[ba]", "A8 A9", "B9"),
        ("AB[aa]W[ba][bb]", "A9", "B8 B9"),
        ("B[aa:ab]W[ba]W[ac][bb]", "A8 A9", "A7 B8 B9"),
        ("HA[2]B[cc][gg]", "C7 G3", ""),
        (";AW[ba]B[aa][ab]", "A8 A9", "B9"),
    ],
)
def test_several_points_in_a_first_move_are_set_up(start, black, white):
    (game,) = load(f"(;SZ[9]{start};W[ee];B[ff])".encode())
    stones = [names(game.board(0).stones(colour)) for colour in "bw"]
    assert stones == [black.split(), white.split()]
    assert [f"{colour} {point}" for colour, point in game.moves] == ["white E5", "black F4"]
    assert any("holds several points" in warning for warning in game.warnings)
    assert not any("move" in warning or "HA" in warning for warning in game.warnings)


@pytest.mark.parametrize(
    ("text", "moves"), [("B[aa][aa]", 1), ("B[aa]W[bb]", 2), (";B[aa];AB[ee]W[bb][cc]", 3)]
)
def test_other_moves_stay_moves(text, moves):
    assert len(record(text).moves) == moves


def test_annotations_made_when_those_points_were_moves_still_strip():
    plain = b"(;SZ[9]B[cc][cd]AW[dc]%s;W[de])"
    (game,) = load(plain % b"")
    (stored,) = load(plain % b"C[Move 2.]TR[cd]GOCONNECT[1][TR:cd][C:Move 2.]")
    assert strip(stored) == game
    assert annotate(stored, fast=True) == annotate(game, fast=True)


@pytest.mark.parametrize(
    ("root", "moves", "is_a_problem"),
    [("", 3, True), ("RE[B lives]", 40, True), ("", 41, False), ("RE[W+R]", 12, False)],
)
def test_a_game_from_a_set_up_position_is_no_problem(root, moves, is_a_problem):
    points = [col + row for row in "cegik" for col in "acegikmoq"][:moves]
    line = "".join(f";{'BW'[number % 2]}[{point}]" for number, point in enumerate(points))
    done = run("show", "-", input=f"(;{root}AB[aa]AW[ss]{line})")
    assert (done.returncode, "looks like a problem" in done.stderr) == (0, is_a_problem)
