"""Mistakes: what they are called, how they are told, and that their lines show it."""

import json
import lzma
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
    slow,
    strong_game,
)
from textbook import Shape

from goconnect import Game, Point, analyse, annotate, load, read, read_fate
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


def test_a_loss_that_the_evaluator_sees_only_at_times_is_not_told():
    review = analyse(load(LEFT_OPEN)[0], katago=fake_katago("E5", "D5,D4", "wavers"))
    assert review.lead[0] - review.lead[1] > 10 and not review.advice


def test_a_forcing_exchange_elsewhere_is_not_called_the_better_move():
    advice = only_advice(load(LEFT_OPEN)[0], "E5", "D5,D4", "forces=J1,J2")
    assert (str(advice.better), advice.kind) == ("E5", "connect")


ROOMY = b"(;SZ[9]AB[ee][ef][fe][ff][eg][gd];B[aa])"


def test_the_rest_of_a_group_shares_the_fate_of_its_chain():
    advice = only_advice(load(ROOMY)[0], "D5", "E5,E4,F5,F4,E3", "faint=G6")
    assert "G6" in names(advice.at_stake) and "Black's six stones at " in advice.comment


def test_a_group_that_is_only_shaken_is_named_and_not_at_stake():
    advice = only_advice(load(ROOMY)[0], "D5", "C5,C4", "faint=E5,E4,F5,F4,E3")
    assert (advice.kind, advice.at_stake) == ("territory", ())
    assert "It strengthens Black's group at E3" in advice.comment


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


WAYS = {  # Black's better move is at *, and the white stones at stake are Q
    "caught in a ladder": """
        . . . . . . . . .
        . . . . . . . . .
        . . . . . . . . .
        . . X X . . . . .
        . . X Q X . . . .
        . . X Q * . . . .
        . . X . . . . . .
        . . . . . . . . .
        . . . . . . . . .""",
    "caught in a net": """
        . . . . . . . O O
        . . . . . . . O O
        . . . . . . . . .
        . . . . . . . . .
        . . X X . * . . .
        . . X Q Q . . . .
        . . X X X X . . .
        . . . . . . . . .
        . . . . . . . . .""",
    "lose the capturing race": """
        . . . . . . . . .
        . . . . . . . . .
        . X . X . O . O .
        . . . . . . . . .
        . . X X X O O O O
        X X X X X O O O O
        X X Q Q Q X X X O
        X X Q Q Q X X X O
        X X * . Q X . . O""",
    "depend on a ko": """
        . . . . . . . . .
        . . . . . . . . .
        . . . . . . . . .
        . . . . . . . . .
        . . . . . . . . .
        X X X X X X . . .
        Q Q Q Q Q X . . .
        . Q X Q Q X . . .
        Q * Q X X X . . .""",
}


def missed(words):
    """Return a game in which Black misses this way to kill, his better move, and the stones."""
    shape = Shape(WAYS[words], "", "", size=9)
    (better,), stones = (names(map(Point._make, shape.marked(letter))) for letter in "*Q")
    return game_on(shape.board, b";B[aa]"), better, stones


@pytest.mark.parametrize("words", WAYS)
def test_each_way_to_die_has_its_words(words):
    game, better, stones = missed(words)
    assert words in only_advice(game, better, ",".join(stones)).comment


def test_a_group_that_is_only_shaken_is_at_stake_if_reading_finds_it_dead():
    game, better, stones = missed("lose the capturing race")
    advice = only_advice(game, better, "J9", f"faint={','.join(stones)}")
    assert set(names(advice.at_stake)) == set(stones) and "capturing race" in advice.comment


def test_a_gain_far_from_the_better_move_is_not_called_its_own():
    advice = only_advice(load(b"(;SZ[19]KM[0];B[aa])")[0], "D4", "Q16,Q17,R16,R17")
    assert advice.comment.endswith("After A19, White gains ground in the upper right.")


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
    advice = only_advice(load(ROOMY)[0], "D5", "E5,E4,F5,F4,E3", "hopeful")
    assert "are in danger" in advice.comment and advice.fault == "left weak"


def test_a_fight_that_both_neglect_is_told_once_to_each():
    (game,) = load(LEFT_OPEN.replace(b";W[ee]", b";W[ia];B[ai];W[ii];B[ba];W[ha]"))
    advice = analyse(game, katago=fake_katago("E5", "D5,D4")).advice
    assert sorted(each.fault for each in advice) == ["left open", "missed"]


@each_game
def test_lines_show_what_the_comment_says(path):
    check_lines(*reviewed(path))


@slow
@needs_data
@pytest.mark.parametrize("part", range(4))
def test_lines_show_what_the_comment_says_in_forty_amateur_games(part):
    with lzma.open(DATA / "judged.jsonl.xz") as file:
        records = list(map(json.loads, file))[2 * part :: 54]
    for each in records:
        game = Game.from_moves(each["moves"], size=each["size"], black=each["handicap"])
        check_lines(game, analyse(game))


def check_lines(game, review):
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
        if re.search(r"\b(dies?|caught|two eyes|capturing race)\b", advice.comment):
            standing = [chain for chain in end.chains(owner) if set(chain) & set(stones)]
            saved = [c for c in standing if read_fate(end, c[0], to_play=owner).verdict != "dies"]
            assert 2 * len(set().union(*saved) & set(stones)) < len(stones), advice.comment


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
    review = analyse(strong_game(BR="20k"))
    for said in (str(review), review.to_dict()["no_advice"]):
        assert "much the same moves as" in said
        # Their likely moves may lose a great deal, so nothing may say that no move does.
        assert "No such move" in said and "even large ones" in said and "No move" not in said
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


def told_in(name):
    return {advice.move: advice for advice in reviewed(WRONG / name)[1].advice}


@needs_data
def test_the_graph_sees_a_large_group_die_and_a_comment_tells_of_it():
    costliest = max(told_in("g04.sgf").values(), key=lambda advice: advice.loss)
    assert reviewed(WRONG / "g04.sgf")[1].lead[-1] > 40
    assert costliest.colour == "white" and len(costliest.at_stake) > 35
    assert "E12" in names(costliest.at_stake)


@needs_data
def test_the_large_group_is_at_stake_and_not_the_lone_stone():
    told = told_in("g06.sgf")
    assert set(names(told[97].at_stake)) >= {"C13", "D10", "D11", "D12"}
    assert len(told[114].at_stake) == 13


@needs_data
def test_a_kill_that_turns_on_one_point_is_told_to_both():
    told = [advice for advice in told_in("g03.sgf").values() if 195 < advice.move < 205]
    assert {advice.colour for advice in told} == {"black", "white"}
    assert all(str(a.better) == "Q7" and "stones at P7" in a.comment for a in told)
    assert all("P7" in names(advice.at_stake) for advice in told)


@needs_data
@pytest.mark.parametrize("name", ["g00.sgf", "g03.sgf", "g04.sgf", "g06.sgf", "g07.sgf"])
def test_a_player_whose_graph_drops_far_hears_of_a_large_mistake(name):
    game, review = reviewed(WRONG / name)
    for colour, sign in (("black", 1), ("white", -1)):
        own = [n for n, (mover, _) in enumerate(game.moves) if mover == colour]
        worst = max(sign * (review.lead[n] - review.lead[n + 1]) for n in own)
        told = max(advice.loss for advice in review.advice if advice.colour == colour)
        assert told >= min(worst / 2, 10)


@needs_data
def test_where_both_sides_have_stones_in_atari_those_at_stake_are_named():
    """The network finds a bigger move here, so a stand-in chooses this one."""
    game = game_on(load(WRONG / "g00.sgf")[0].board(190), b";B[fs]")
    assert only_advice(game, "M16", "M14,M15,N15").comment.endswith(
        "Black's three stones at M14 are in atari. M16 saves them; F1 could wait."
    )


@needs_data
def test_a_player_hears_the_same_alone_where_both_neglect_a_fight():
    game, review = reviewed(WRONG / "g03.sgf")
    own = tuple(advice for advice in review.advice if advice.colour == "white")
    assert analyse(game, player="white").advice == own and 130 in [a.move for a in own]
