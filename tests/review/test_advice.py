"""Advice about the fate of stones: its kind, its stones and their way to live or die."""

import re

import pytest
from advised import OTHER, reviewed, told
from sgfmill import sgf
from support import SAMPLES, needs_c, slow, turn_on, turns_on

from goconnect import Board, analyse, annotate, load, read_fate, strip
from goconnect.base.colours import BLACK, WHITE
from goconnect.review.advice.mistake import Mistake
from goconnect.review.advice.sequel import Sequel, sequel_of
from goconnect.review.explanations.explanation import Choice, Explanation, Ways
from goconnect.review.explanations.fate_lines import LIVE, RESCUE
from goconnect.review.explanations.open_link import LEFT_OPEN
from goconnect.review.explanations.readings import Readings
from goconnect.review.explanations.stakes import AtStake, stakes_of
from goconnect.review.facts.stake import Prospect
from goconnect.review.judges.katago import judge as katago_judge
from goconnect.review.leftovers import _is_ours
from goconnect.review.writing.english.stories import comment_on
from goconnect.solvers.maps.links import LinkFinder

pytestmark = needs_c


@pytest.mark.parametrize(
    ("name", "moves", "kind", "words"),
    [
        (
            "straight three",
            ";W[mb]",
            "live",
            "could be killed, and White played elsewhere. .* E1 saves them by making two eyes",
        ),
        (
            "straight three",
            ";B[mb]",
            "kill",
            "could be killed, and Black played elsewhere. E1 kills them",
        ),
        (
            "a ladder",
            ";B[ml]",
            "capture",
            "could be caught in a ladder, .* That line takes it off the board at",
        ),
        (
            "a ladder",
            ";W[ml]",
            "rescue",
            "could be caught in a ladder, .* The refutation takes it off",
        ),
        ("a net", ";B[ml]", "capture", "could be caught in a net, "),
        ("a snapback", ";B[ml]", "capture", "could be caught in a snapback, "),
    ],
)
def test_each_kind_names_its_stones_and_its_way(name, moves, kind, words):
    game, katago, stones = reviewed(name, moves)
    review = analyse(game, katago=katago)
    (advice,) = review.advice
    assert (advice.kind, advice.at_stake, review.mistakes) == (kind, stones, ())
    assert re.search(words, advice.comment) and _is_ours(advice.comment)
    assert review.to_dict()["advice"][0]["at_stake"] == list(map(str, stones))


@pytest.mark.parametrize(
    ("move", "saved", "lost", "words"),
    [
        (";B[mb]", 0.3, 1, "could be killed, .* E1 kills them. .* at F1. In the"),
        (";B[mb]", 0, 0.55, "in great danger, .* E1 is likely to kill them. .* at F1. In the"),
        (";W[mb]", 0, 0.55, "in great danger, .* E1 saves them by"),
        (";W[mb]", 0.4, 1, "could be killed, .* E1 gives them a chance.$"),
    ],
)
def test_a_fate_that_both_reader_and_judge_doubt_is_not_told_as_a_fact(
    move, saved, lost, words, monkeypatch
):
    """The judge gives the stones an ownership of 0.5 after one move, and 0 after the other."""
    game, katago, _ = reviewed("straight three", move)
    read, judged = AtStake.stake, katago_judge._judgement
    fates = {"saved": Prospect("lives", saved), "lost": Prospect("dies", lost)}

    def in_doubt(*given):
        found, better = judged(*given), 0.5 * (move[1] == "W")
        return found._replace(owned=[better] * 169, change=[x / 4 for x in found.change])

    monkeypatch.setattr(AtStake, "stake", lambda *given: read(*given)._replace(**fates))
    monkeypatch.setattr(katago_judge, "_judgement", in_doubt)
    (advice,) = analyse(game, katago=katago).advice
    assert re.search(words, advice.comment) and _is_ours(advice.comment)


def test_a_ko_is_not_called_a_kill():
    board = Board(9, white="A3 B3 B2 C2 D2 D1", black="A4 B4 C4 C3 D3 E3 E2 E1")
    assert told(board, ";B[ia]", "B1", "A3,B3,B2,C2,D2,D1") == [
        (
            "kill",
            "let live",
            "White's 6 stones at D1 could be killed by a ko, and Black played elsewhere. "
            "B1 leads to that ko. In that line, Black takes the ko at A2. "
            "In the refutation, White plays B1, and they make two eyes.",
        )
    ]


def test_a_lone_stone_is_said_to_matter_by_what_it_cuts():
    board = Board(9, black="E5 E3 C6 D6 D7", white="E6 F6 E7 D5 D4 C4 F5")
    ((_, _, comment),) = told(board, ";B[ai]", "E4", "E5")
    assert "played elsewhere. E5 cuts White's stones at D5 and F5 apart. E4 saves it" in comment


@pytest.mark.parametrize("move", [";B[ia]", ";W[ia]"])
def test_stones_that_lose_their_liberties_are_not_told_as_a_link(move):
    """Black connects D4 and C5 only by taking C4, and C2 is nowhere between them."""
    black, white = "C5 C6 D6 D7 E7 D4 D3 D2 F6 G6 G7", "C4 C3 E3 E4 D5 E5 F5 E6 G4 H4"
    ((kind, _, comment),) = told(Board(9, black=black, white=white), move, "C2", "D4,D3,D2")
    assert kind not in ("connect", "cut") and comment.startswith("Black's 3 stones at D2")


def test_stones_in_atari_are_saved_by_the_capture_and_not_by_the_eyes_that_it_brings():
    black = "K10 M10 N10 K9 L9 J8 K7 K6 M6 N6 K5 L5 K4 K2 L2 M2"
    stones = "M9,N9,K8,L8,N8,L7,M7,N7,L6"
    board = Board(13, black=black, white=f"{stones},M5,L4,M4,L3")
    ((_, _, comment),) = told(board, ";W[aa]", "N5", stones)
    assert "were in atari" in comment and comment.endswith("by capturing Black's 2 stones at M6.")


@pytest.mark.parametrize(
    ("falling", "stones"), [("B5 B6 D5 F5", "B5 B6 D5 F5"), ("B5 B6 F5", "B5 B6")]
)
def test_scattered_stones_are_not_one_group(falling, stones):
    turn = turn_on(Board(9, black="B5 B6 D5 F5"), b";B[ia]")
    grid = turn.position.grid
    choice = Choice(turn, grid.index("D3"), [-(p in grid.indices(falling)) for p in range(81)])
    (stake,) = stakes_of(choice, Readings())
    assert set(stake.stones) == set(grid.indices(stones))


def test_all_chains_in_atari_on_one_point_are_at_stake():
    board = Board(9, black="D5 E6 F5 G5 E4 E3", white="C5 D4 D6 E7 F6")
    ((_, _, comment),) = told(board, ";B[ia]", "E5", "D5")
    assert comment.startswith("Black's 2 stones at D5 were in atari")


def test_a_move_that_ataris_a_chain_of_the_same_fight_is_not_elsewhere():
    black = "C7 D7 G7 C6 E6 F6 G6 D5 E5 F5 H5 C4 E4 J4 C3 G3 H3 J3"
    board = Board(9, black=black, white="B6 B5 C5 G5 D4 F4 G4 H4 D3 E3 F3 C2 G2 H2")
    ((_, _, comment),) = told(board, ";W[ih]", "H6", "H5")
    assert "and White played J2." in comment


def test_a_stone_is_not_counted_with_the_one_that_the_mistake_added():
    board = Board(9, black="A3 B3 C3 C4 B6 A7 B7", white="A4 C5 D5 D4 C6 D7")
    ((_, _, comment),) = told(board, ";W[bf];B[be];W[ae];B[ad]", "B5", "A4")
    assert comment.endswith("and that stone was captured at move 4.")


@pytest.mark.parametrize(
    ("moves", "captured"),
    [(";W[ah];B[bi];W[bh];B[ih];W[ch];B[ig];W[di]", 8), (";W[bi];B[ih];W[ch];B[ig];W[di]", None)],
)
def test_the_game_is_followed_for_the_stones_at_stake_and_not_the_links_other_end(moves, captured):
    """A1 is at stake. It joins C1 and falls with it, or else C1 falls alone."""
    turn, *rest = turns_on(Board(9, black="A1 C1"), f";B[ia]{moves}".encode())
    (link,) = LinkFinder().of(turn.before[BLACK], [0, 1])
    why = Explanation(LEFT_OPEN, turn.position.grid.indices("A1"), [], [], link)
    assert sequel_of(turn, why, rest, Readings()).captured == captured


def test_a_chain_with_two_liberties_and_no_eye_is_captured_and_not_killed():
    black = "E9 F9 G9 E8 G8 D7 E7 H7 C6 D6 B5 C4 E4 C3 E3 D2 E2"
    stones, others = "E6,C5,D5,E5,D4,D3", "H9 F8 H8 F7 G7 H6 F4 G4 F3 F2"
    board = Board(9, black=black, white=f"{stones} {others}")
    ((kind, _, comment),) = told(board, ";W[ch]", "F6", stones)
    assert kind == "rescue" and "could be captured" in comment


@pytest.mark.parametrize(
    ("black", "better", "words"),
    [
        ("A2 B2 C2 D2 D1", "B1", " by making two eyes"),
        ("A3 B3 C3 D3 D2", "D1", " by making eye space"),
        ("A3 B3 C3 D3 D2 D1", "H7", ""),
        ("D2 D3 D4", "D5", ""),
    ],
)
def test_eyes_are_named_only_as_far_as_the_line_shows_them(black, better, words):
    turn = turn_on(Board(9, black=black, white="E2 E3 E4 C5"), b";B[ia]")
    position = turn.position
    stones, point = position.grid.indices(black.split()), position.grid.index(better)
    ways = Ways("no two eyes", "two eyes", None)
    why = Explanation(LIVE, stones, [(BLACK, point)], [], ways=ways)
    mistake = Mistake(turn, point, 5, why, Sequel(), None)
    comment = comment_on(mistake, [mistake])
    assert comment.endswith(f"{better} saves them{words}.") and _is_ours(comment)


@pytest.mark.parametrize(
    ("black", "white", "words"),
    [
        ("E5 E3", "D5 F5", " by connecting"),
        ("E5 D3", "D5 F5", ""),
        ("E5 E2", "D5 F5", ""),
        ("E5 E3 C4 D3 D5", "D4 F5", " by capturing White's stone at D4"),
    ],
)
def test_a_connection_is_named_only_if_the_better_move_makes_it(black, white, words):
    turn = turn_on(Board(9, black=black, white=white), b";B[ia]")
    position = turn.position
    stone, point = position.grid.indices("E5 E4")
    why = Explanation(RESCUE, [stone], [(BLACK, point)], [], ways=Ways("net", "connects", None))
    mistake = Mistake(turn, point, 5, why, Sequel(), None)
    assert comment_on(mistake, [mistake]).endswith(f"E4 saves it{words}.")


@slow
def test_the_first_comment_has_each_players_costliest_mistakes_the_worst_first():
    (game,) = load(SAMPLES / "game-19x19.sgf")
    advice = analyse(game).advice
    first = sgf.Sgf_game.from_bytes(annotate(game).to_sgf()).get_root().get("C")
    for colour in OTHER:
        losses = {each.move: each.loss for each in advice if each.colour == colour}
        moves = [int(number) for number in re.findall(r"^Move (\d+), ", first, re.M)]
        told = [losses[move] for move in moves if move in losses]
        assert told and told == sorted(losses.values(), reverse=True)[:3]


def test_a_fight_that_both_neglect_is_told_once_to_each():
    game, katago, _ = reviewed("straight three", ";B[mb];W[ma];B[la];W[mc];B[lb];W[md]")
    advice = analyse(game, katago=katago).advice
    assert sorted((each.colour, each.kind) for each in advice) == [
        ("black", "kill"),
        ("white", "live"),
    ]


def test_the_stones_at_stake_are_marked_and_known_again_without_their_record():
    game, katago, stones = reviewed("straight three", ";W[mb];B[em]")
    once = annotate(game, katago=katago)
    move = sgf.Sgf_game.from_bytes(once.to_sgf()).get_main_sequence()[1]
    assert move.get("TR") == set(stones) and move.get("C").endswith(
        "In the game they look dead at the end."
    )
    (bare,) = load(re.sub(rb"GOCONNECT\[[^]]*\]", b"", once.to_sgf()))
    assert annotate(bare, katago=katago) == once and strip(once) == game


def test_the_estimates_stakes_are_borne_out_by_the_full_reader():
    (game,) = load(SAMPLES / "game-19x19.sgf")
    review, agree = analyse(game), []
    assert review.mistakes == tuple(a for a in review.advice if len(a.stones) == 2) != review.advice
    for advice in (each for each in review.advice if each.at_stake):
        better = game.board(advice.move - 1).play(advice.colour, advice.better)
        is_own = advice.kind in ("connect", "rescue", "live")
        saved = better if is_own else game.board(advice.move)
        found = read_fate(saved, advice.at_stake[0], to_play=OTHER[advice.colour])
        agree.append(found.verdict == "lives")
    assert len(agree) >= 3 and sum(agree) >= len(agree) - 1


@pytest.mark.parametrize(("stones", "words"), [((0, 1), "them"), ((0, 1, 3), "most of them")])
def test_a_line_that_leaves_some_stones_standing_says_so(stones, words):
    board = Board(9, black="A1 B1 D1", white="A2 D2")
    turn = turn_on(board, b";B[ia]")
    refutation = [(WHITE, 10), (BLACK, 40), (WHITE, 2)]
    why = Explanation(RESCUE, stones, [], refutation, ways=Ways("net", "connects", None))
    mistake = Mistake(turn, 2, 5, why, Sequel(), None)
    comment = comment_on(mistake, [mistake])
    assert f"The refutation takes {words} off the board at C1." in comment and _is_ours(comment)


def test_stones_that_were_captured_only_in_part_are_not_all_said_to_be():
    board = Board(9, black="A1 B1 D1", white="A2 B2 D2")
    first, second = turns_on(board, b";B[ia];W[ci]")
    why = Explanation(RESCUE, (0, 1, 3), [], [], ways=Ways("atari", "connects", None))
    mistake = Mistake(first, 2, 5, why, sequel_of(first, why, [second], Readings()), None)
    assert comment_on(mistake, [mistake]).endswith("most of them had been captured by move 2.")
