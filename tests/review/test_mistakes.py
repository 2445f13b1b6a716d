"""Mistakes: what they are called, how they are told, and that their lines show it."""

import re
from functools import cache
from itertools import cycle
from statistics import median

import pytest
from mistaken import CASES
from support import (
    DATA,
    LEFT_OPEN,
    SAMPLES,
    THOROUGH,
    drawn,
    fake_katago,
    game_on,
    names,
    needs_c,
    needs_data,
    run_process,
)

from goconnect import Game, analyse, annotate, estimate, fate, load, read
from goconnect.base.words import spelt
from goconnect.sgf.game import record_of

pytestmark = needs_c
OTHER = {"black": "white", "white": "black"}
WRONG = DATA / "wrong-reviews"
GAMES = sorted(SAMPLES.glob("game-*.sgf")) + sorted(WRONG.glob("g0*.sgf")) * THOROUGH
each_game = pytest.mark.parametrize("path", GAMES, ids=lambda path: path.stem)


@cache
def reviewed(path):
    (game,) = load(path)
    return game, analyse(game)


def only_advice(game, better, stones, *habits):
    (advice,) = analyse(game, katago=fake_katago(better, stones, *habits)).advice
    return advice


def test_a_cut_is_told_with_its_shape_its_stones_and_its_price():
    advice = only_advice(load(LEFT_OPEN)[0], "E5", "D5,D4")
    assert (advice.kind, advice.fault, advice.shape) == ("connect", "left open", "one-point jump")
    assert (names(advice.stones), names(advice.at_stake)) == (["D5", "F5"], ["D4", "D5"])
    assert advice.comment.startswith(
        "Move 1, about 24 points. White can cut the one-point jump at E5, and Black's two stones"
    )
    assert "E5 keeps them connected; A9 could wait." in advice.comment


def test_a_loss_that_kills_nothing_is_territory():
    advice = only_advice(load(b"(;SZ[9]KM[0];B[aa];W[ee])")[0], "E5", "D5,E5,F5,E4,E6")
    assert (advice.kind, advice.fault, advice.at_stake) == ("territory", "territory", ())
    assert set(names(advice.area)) == {"D5", "E5", "F5", "E4", "E6"}
    assert advice.comment == (
        "Move 1, about 24 points. Nothing dies here, but E5 was bigger than A9. "
        "It takes the centre."
    )


def test_a_small_loss_is_not_told():
    assert not analyse(load(LEFT_OPEN)[0], katago=fake_katago("E5", "D5,D4", "slight")).advice


def test_stones_far_from_every_move_are_not_the_reason():
    advice = only_advice(load(b"(;SZ[19]AB[ss];B[aa])")[0], "K10", "T1")
    assert advice.kind == "territory" and "Nothing dies" not in advice.comment


@pytest.mark.parametrize(
    ("kind", "way"), [("capture", "snapback"), ("rescue", "snapback"), ("kill", "two eyes")]
)
def test_the_reader_names_the_way(kind, way):
    case = CASES[kind]
    (advice,) = analyse(load(case.sgf())[0], katago=case.katago).advice
    assert way in advice.comment


def test_stones_in_atari_are_said_to_be():
    board = drawn("""
        . . . . . . .
        . . O O . . .
        . O X X . . .
        . . O O . . .
        . . . . . . .
        . . . . . . .
        . . . . . . .""")
    assert (
        "stones at C5 are in atari" in only_advice(game_on(board, b";B[gg]"), "E5", "C5,D5").comment
    )


def test_a_death_that_reading_does_not_confirm_is_not_claimed():
    (game,) = load(b"(;SZ[9]AB[ee][ef][fe][ff][eg];B[aa])")
    advice = only_advice(game, "D5", "E5,E4,F5,F4,E3", "hopeful")
    assert "are in danger" in advice.comment and advice.fault == "left weak"


def test_a_fight_that_both_neglect_is_told_once_to_each():
    (game,) = load(LEFT_OPEN.replace(b";W[ee]", b";W[ia];B[ai];W[ii];B[ba];W[ha]"))
    advice = analyse(game, katago=fake_katago("E5", "D5,D4")).advice
    assert sorted(each.fault for each in advice) == ["left open", "missed"]


@each_game
def test_lines_show_what_the_comment_says(path):
    game, review = reviewed(path)
    for advice in review.advice:
        start, ends = game.board(advice.move - 1), {}
        for name, line in (
            ("better", advice.line),
            ("played", (advice.played, *advice.refutation)),
        ):
            ends[name] = start
            for colour, point in zip(cycle((advice.colour, OTHER[advice.colour])), line):
                ends[name] = ends[name].play(colour, point)
        assert advice.line[0] == advice.better and 0 < 4 * len(advice.area) <= start.cols**2
        assert bool(advice.at_stake) == (advice.kind != "territory")
        if not (stones := advice.at_stake):
            continue
        (owner,) = {start[stone] for stone in stones}
        amount = f"{spelt(len(stones))} stones" if len(stones) > 1 else "stone"
        assert f"{owner.title()}'s {amount} at " in advice.comment
        end = ends["played" if owner == advice.colour else "better"]
        standing = [stone for stone in stones if end[stone] == owner]
        if standing and re.search(r"\b(dies?|caught|two eyes|capturing race)\b", advice.comment):
            assert any(fate(end, stone).verdict != "alive" for stone in standing), advice.comment


@each_game
def test_comments_are_short_and_agree_with_the_graph(path):
    _, review = reviewed(path)
    lengths = [len(advice.comment.split()) for advice in review.advice]
    assert max(lengths) <= 50 and median(lengths) <= 30
    for advice in review.advice:
        assert not re.search(r"refutation|that line|\b[Tt]hey\b", advice.comment)
        drop = review.lead[advice.move - 1] - review.lead[advice.move]
        assert advice.loss <= drop * (1 if advice.colour == "black" else -1) + 1.2


def test_a_player_hears_the_same_alone_and_at_most_five_mistakes():
    game, review = reviewed(SAMPLES / "game-13x13.sgf")
    for colour in OTHER:
        own = tuple(advice for advice in review.advice if advice.colour == colour)
        assert analyse(game, player=colour).advice == own and 0 < len(own) <= 5


def test_the_stones_that_are_marked_are_those_at_stake():
    game, review = reviewed(SAMPLES / "game-19x19.sgf")
    nodes = list(record_of(annotate(game)).tree().main_line())
    fights = [advice for advice in review.advice if advice.at_stake]
    assert fights and all(len(nodes[a.move].properties["TR"]) == len(a.at_stake) for a in fights)


def test_mean_losses_are_those_of_the_graph():
    game, review = reviewed(SAMPLES / "game-13x13.sgf")
    opening = [review.lead[n] - review.lead[n + 1] for n in range(0, 169 // 6, 2)]
    means = review.to_dict()["mean_loss"]["black"]
    assert game.moves[0][0] == "black" and list(means) == ["opening", "middle game", "endgame"]
    assert means["opening"] == pytest.approx(max(sum(opening) / len(opening), 0), abs=0.06)


def test_strength_is_told_from_the_moves_and_not_from_the_ranks():
    game = Game.from_moves([], size=9)
    for colour in ("black", "white") * 16:
        move = estimate(game.board(), to_play=colour).moves[0]
        game = Game.from_moves([*game.moves, (colour, move)], size=9, info={"BR": "20k"})
    assert "about as strong as" in str(analyse(game))
    weak, review = reviewed(SAMPLES / "game-13x13.sgf")
    (titled,) = load(weak.to_sgf().replace(b"SZ[13]", b"SZ[13]BR[9p]WR[Kisei]"))
    assert analyse(titled).advice == review.advice


@each_game
def test_key_moments_are_a_few_good_moves_that_work(path):
    game, review = reviewed(path)
    moments = review.to_dict()["key_moments"]
    assert len(moments) <= 3
    for moment in moments:
        assert moment["comment"].startswith("A good ")
        assert moment["move"] not in [advice.move for advice in review.advice]
        other = OTHER[game.moves[moment["move"] - 1][0]]
        found = read(game.board(moment["move"]), *moment["stones"], to_play=other)
        assert found.verdict == ("cut" if moment["kind"] == "cut" else "connected")


def test_a_fast_review_loads_no_network(monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    done = run_process("annotate", SAMPLES / "game-9x9.sgf", "--fast", "--json")
    assert "goconnect.review" in done.stderr and "onnxruntime" not in done.stderr


@needs_data
def test_the_graph_sees_a_large_group_die():
    assert reviewed(WRONG / "g04.sgf")[1].lead[-1] > 40
