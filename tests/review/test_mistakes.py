"""The explanations, with a stand-in for KataGo that says which point mattered; and the estimate."""

import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from mistaken import JUMP
from sgfmill import sgf
from support import (
    LEFT_OPEN,
    SAMPLES,
    drawn,
    fake_katago,
    game_on,
    names,
    needs_c,
    run,
)

from goconnect import Board, GoConnectError, analyse, annotate, load, read, strip
from goconnect.base.colours import BLACK
from goconnect.board.board import position_of
from goconnect.review.analysis import findings_for
from goconnect.review.explanations import kinds, open_link
from goconnect.review.explanations.explanation import Explanation, Ways
from goconnect.review.explanations.readings import Readings
from goconnect.review.leftovers import _is_ours
from goconnect.review.writing.english import stories
from goconnect.sgf.record import Record

pytestmark = needs_c
(GAME,) = load(SAMPLES / "game-19x19.sgf")
OTHER = {"black": "white", "white": "black"}


def game_from(board, moves):
    nodes = "".join(
        f";{move[0]}[{'abcdefghi'['ABCDEFGHJ'.index(move[1])]}{'ihgfedcba'[int(move[2]) - 1]}]"
        for move in moves.split()
    )
    return game_on(board, nodes.encode())


@pytest.mark.parametrize(
    ("moves", "fault", "comment"),
    [
        (
            "BJ9 WE5",
            "left open",
            "The one-point jump between D5 and F5 could be cut at E5, and Black played elsewhere. "
            "With the cut, Black's 2 stones at F5 have no way out. E5 protects the link. "
            "In the game White cut at move 2, and those stones look dead at the end.",
        ),
        (
            "BB7 WJ9 BE5",
            "needless",
            "B7 was not needed: the bamboo joint between B6 and B8 held already. The one-point "
            "jump between D5 and F5 could be cut at E5. "
            "With the cut, Black's 2 stones at F5 have no way out. "
            "E5 protects the link. In the game Black connected at move 3.",
        ),
        (
            "WJ9 BE5",
            "missed",
            "Black's one-point jump between D5 and F5 could be cut, and White played elsewhere. "
            "E5 cuts it. With the cut, Black's 2 stones at F5 have no way out. "
            "In the refutation, Black connects at E5. In the game Black connected at move 2.",
        ),
    ],
)
def test_each_fault_in_a_teachers_words(moves, fault, comment):
    game = game_from(JUMP, moves)
    mistake = analyse(game, katago=fake_katago("E5", "F5,F4")).mistakes[0]
    assert (mistake.move, mistake.fault) == (1, fault)
    assert names(mistake.at_stake) == ["F4", "F5"]
    assert mistake.comment.split("about 24 points. ")[1] == comment
    check_by_reading(game, mistake)


def test_a_cut_that_does_not_work():
    board = Board(9, black="C4 D3 E4", white="G7")
    game = game_from(board, "WD4 BD5")
    (mistake,) = analyse(game, katago=fake_katago("C7", "")).mistakes[:1]
    assert (mistake.kind, mistake.fault) == ("cut", "fails")
    assert "The cut at D4 does not work: Black keeps the link between" in mistake.comment
    assert mistake.comment.endswith("The cutting stone was captured at move 2. C7 was better.")


def comment_on(game, better, stones):
    """Return the first mistake's comment, which must also be known again by its words."""
    comment = analyse(game, katago=fake_katago(better, stones)).mistakes[0].comment
    assert _is_ours(comment)
    return comment.split("about 24 points. ")[1]


@pytest.mark.parametrize(
    ("moves", "fate"),
    [
        ("BD6", "The cutting stone was still there at the end"),
        ("BC3 WJ9 BE3", "In the game Black connected at move 4"),
    ],
)
def test_a_link_that_always_held_is_not_said_to_be_protected(moves, fate):
    game = game_from(Board(9, black="C4 D3 E4", white="G7"), f"WD4 {moves}")
    assert comment_on(game, "C7", "").split(". ")[1:] == [fate, "C7 was better."]


def test_a_cutting_stone_in_atari(monkeypatch):
    monkeypatch.setattr(kinds, "KINDS", (open_link.explain,))
    board = drawn("""
        . . . . . . . . .
        . . . . . . . . .
        . . . . O . . . .
        . . . . . . . . .
        O O O X O X O O O
        . . O O X O O . .
        . . . . . . . . .
        . . . . . . . . .
        . . . . . . . . .""")
    board = board.play("b", "E3").play("w", "E2").play("b", "D3").play("b", "F3")
    assert comment_on(game_from(board, "WJ9"), "E6", "D5").startswith(
        "White's cutting stone at E5 was in atari, and White played elsewhere. E6 saves it"
    )
    assert " by capturing E5." in comment_on(game_from(board, "BJ9"), "E6", "D5")


def test_a_move_that_touches_the_far_end_of_a_chain_is_not_elsewhere():
    board = Board(9, black="D5 C5 B5 A5 F5 F4", white="E4 E3 E2 E1 E6 E7 E8")
    assert ", and A6 leaves it open." in comment_on(game_from(board, "BA6"), "E5", "F5,F4")
    assert "played elsewhere." in comment_on(game_from(board, "BA8"), "E5", "F5,F4")


def test_a_move_beside_a_stone_at_stake_is_not_elsewhere():
    board = Board(9, black="D5 C5 B5 A5 F5 F4 G3 H2", white="E4 E3 E2 E1 E6 E7 E8")
    (found,) = findings_for(
        game_from(board, "BJ1"), (), False, fake_katago("E5", "F5,F4"), None, ()
    ).mistakes
    line = found.why.line[:1]
    for stones, words in (("F5 F4", "played elsewhere"), ("F5 F4 G3 H2", "J1 leaves it open")):
        why = found.why._replace(
            at_stake=found.turn.position.grid.indices(stones), line=line, refutation=line
        )
        mistake = found._replace(why=why._replace(ways=Ways("no two eyes", "connects", None)))
        assert words in stories.comment_on(mistake, [mistake])


def test_a_failed_cut_is_not_blamed_for_a_loss_elsewhere():
    game = game_from(Board(9, black="C3 D2 E3", white="G8 H8"), "WD3 BD4")
    assert analyse(game, katago=fake_katago("H9", "G8,H8")).mistakes == ()
    assert "The cut at D3 does not work" in comment_on(game, "D4", "D3,D4")


def test_the_moves_that_place_a_handicap_are_no_mistakes(monkeypatch):
    (game,) = load(LEFT_OPEN)
    katago = fake_katago("E5", "D5,D4")
    assert [mistake.move for mistake in analyse(game, katago=katago).mistakes] == [1]
    monkeypatch.setattr(Record, "handicap_moves", property(lambda _: 1), raising=False)
    assert analyse(game, katago=katago).mistakes == ()


def test_a_new_kind_of_mistake_needs_only_its_entries_and_no_link(monkeypatch):
    def explain(choice, _):
        stones = choice.turn.position.grid.indices("F5 F4")
        return Explanation("new", stones, [(choice.turn.colour, choice.better)], [])

    monkeypatch.setattr(kinds, "KINDS", (explain,))
    monkeypatch.setitem(stories._STORIES, "new", lambda _: ["E5 was better."])
    monkeypatch.setitem(stories._NAMES, "new", ("rescue", "new", "new"))
    game, katago = game_from(JUMP, "BJ9 WE5"), fake_katago("E5", "F5,F4")
    (mistake,) = analyse(game, katago=katago).advice
    assert (mistake.kind, list(map(str, mistake.at_stake)), mistake.shape) == (
        "rescue",
        ["F4", "F5"],
        None,
    )
    assert b"about 24 points. E5 was better.]" in annotate(game, katago=katago).to_sgf()


def test_the_story_is_told_only_as_far_as_it_goes():
    assert comment_on(game_from(JUMP, "BJ9"), "E5", "F5,F4").endswith("E5 protects the link.")
    data = game_from(JUMP, "BJ9 WA1 BA9").to_sgf().replace(b";B[aa]", b";AE[fe][ff];B[aa]")
    assert comment_on(load(data)[0], "E5", "F5,F4").endswith("E5 protects the link.")


def test_a_loss_that_no_link_explains_is_not_told():
    assert analyse(game_from(JUMP, "BJ9 WH6"), katago=fake_katago("H6", "")).mistakes == ()


def check_by_reading(game, mistake):
    """Each claim holds for the public `read`, and both lines are legal."""
    before, after, enemy = (
        game.board(mistake.move - 1),
        game.board(mistake.move),
        OTHER[mistake.colour],
    )
    for board, first, line in (
        (before, mistake.colour, mistake.line),
        (after, enemy, mistake.refutation),
    ):
        for number, point in enumerate(line):
            board = board.play(OTHER[first] if number % 2 else first, point)
    assert mistake.line[0] == mistake.better != mistake.played
    own = mistake.kind == "connect"
    if "was better" not in mistake.comment:
        verdict = read(before, *mistake.stones, to_play=mistake.colour).verdict
        assert verdict == ("connected" if own else "cut")
    assert read(after, *mistake.stones, to_play=enemy).verdict == ("cut" if own else "connected")
    improved = before.play(mistake.colour, mistake.better)
    standing = set(mistake.stones) <= set(improved.stones(mistake.colour if own else enemy))
    if standing and "was better" not in mistake.comment:
        verdict = read(improved, *mistake.stones, to_play=enemy).verdict
        assert verdict == ("connected" if own else "cut")


@pytest.fixture(scope="module")
def review():
    return analyse(GAME)


def test_the_estimates_claims_are_backed_by_reading(review):
    assert review.mistakes
    for mistake in review.mistakes:
        assert mistake.judge == "estimate"
        check_by_reading(GAME, mistake)
    assert json.loads(json.dumps(review.to_dict()))["mistakes"][0]["better"] == str(
        review.mistakes[0].better
    )
    chart = "".join(ElementTree.fromstring(review.to_svg()).itertext()).split()
    assert str(max(review.advice, key=lambda m: m.loss).move) in chart


def test_a_turned_game_has_the_same_mistakes(review):
    data = re.sub(rb"([BW])\[([a-s])([a-s])\]", rb"\1[\3\2]", GAME.to_sgf())
    turned = analyse(load(data)[0]).advice
    assert [(m.move, m.loss) for m in turned] == [(m.move, m.loss) for m in review.advice]
    for one, other in zip(turned, review.advice, strict=True):
        assert np.array_equal(np.subtract(18, one.better)[::-1], other.better)


def test_a_mistake_in_the_sgf():
    (game,) = load(LEFT_OPEN)
    katago = fake_katago("E5", "D5,D4")
    once = annotate(game, katago=katago)
    root, move = sgf.Sgf_game.from_bytes(once.to_sgf()).get_main_sequence()[:2]
    assert root.get("C").startswith(f"Mistakes (goconnect)\n{move.get('C')}\n")
    assert (move.get("TR"), move.get("SQ")) == ({(3, 3), (4, 3), (4, 5)}, {(4, 4)})
    assert (root[1].get_move(), root[1].get("C")) == (("b", (4, 4)), "The better line: E5.")
    assert move[1].get_move() == ("w", (4, 4))
    assert move[1].get("C").startswith("The refutation: E5")
    assert strip(load(once.to_sgf())[0]) == game
    assert annotate(once, katago=katago) == once


def test_mistakes_are_known_again_after_an_editor_has_lost_their_record():
    once = annotate(GAME)
    (bare,) = load(re.sub(rb"GOCONNECT\[[^]]*\]", b"", once.to_sgf()))
    assert annotate(bare) == once


def test_a_key_moment_names_the_mistake_that_allowed_it_and_recommends_nothing():
    (moment,) = analyse(load(LEFT_OPEN)[0], katago=fake_katago("E5", "D5,D4")).to_dict()[
        "key_moments"
    ]
    assert (moment["verdict"], moment["missed"]) == ("cut", 1)
    assert moment["comment"].endswith("9 now. The cut works.")


def test_the_answer_to_a_peep_is_no_key_moment():
    (game,) = load(LEFT_OPEN.replace(b"[ed]", b"").replace(b";B[aa];W[ee]", b";W[ed];B[ee]"))
    assert analyse(game).to_dict()["key_moments"] == []


@pytest.mark.parametrize(("player", "found"), [("b", 1), ("WHITE", 0), ("Kyu", 1), ("KYU 2", 0)])
def test_keeping_to_one_player(player, found):
    review = analyse(load(LEFT_OPEN)[0], katago=fake_katago("E5", "D5,D4"), player=player)
    assert len(review.mistakes) == found
    texts = [text.strip() for text in ElementTree.fromstring(review.to_svg()).itertext()]
    legend = "Black's mistakes: 24 points" if found else "White's mistakes: none told"
    assert [text for text in texts if "'s mistakes: " in text] == [legend]


@pytest.mark.parametrize("player", ["dan", "ky", "", 3])
def test_a_player_who_is_not_there(player):
    with pytest.raises(GoConnectError) as error:
        analyse(load(LEFT_OPEN)[0], player=player)
    assert error.value.field == "player"


def test_where_the_estimate_is_not_trusted_it_says_so():
    (professional,) = load(GAME.to_sgf().replace(b"SZ[19]", b"SZ[19]WR[9p]"))
    for review in (analyse(professional), analyse(load(b"(;SZ[5];B[aa])")[0])):
        assert review.mistakes == ()
        assert "only with KataGo" in str(review)
    assert "not looked for without reading" in str(analyse(GAME, fast=True))


def test_a_summary_says_which_games_got_no_advice(tmp_path):
    (tmp_path / "a.sgf").write_bytes(b"(;SZ[5];B[aa])")
    assert run("annotate", ".", cwd=tmp_path).stdout.startswith("1 game got no advice. On a board")


def test_a_folder_ends_with_each_players_summary(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.sgf").write_bytes(LEFT_OPEN.replace(b"[kyu]", b"[kyu\x1b1]"))
    (tmp_path / "c.sgf").write_bytes(b"(;SZ[9];B[aa])")
    katago = fake_katago("E5", "D5,D4")
    done = run("annotate", ".", "--katago", katago, "--player", "kyu", cwd=tmp_path)
    assert (done.returncode, "1 of the 3 games" in done.stderr) == (0, True)
    assert done.stdout.replace("\ufffd", "").splitlines() == [
        "kyu1: 2 mistakes in 2 games, about 48 points in all.",
        "  Kinds: cutting point left open 2.",
        "  Shapes: one-point jump 2.",
        "  a.sgf, move 1, about 24 points: cutting point left open, D5 and F5.",
        "  b.sgf, move 1, about 24 points: cutting point left open, D5 and F5.",
        "kyu 2: 0 mistakes in 2 games.",
    ]


def test_a_review_that_has_read_much_leaves_close_fights_untold():
    position = position_of(GAME.board(88))
    question = position, position.grid.indices("G7 H10"), BLACK
    thrifty, patient = Readings(), Readings(patient=True)
    thrifty.nodes = patient.nodes = 21_000
    assert thrifty.fight(*question).verdict == "unknown"
    assert (
        patient.fight(*question).verdict == read(GAME.board(88), "G7", "H10", to_play="b").verdict
    )


def test_a_review_stops_looking_for_mistakes_once_it_has_read_enough(review, monkeypatch):
    for limit in ("_AMPLE", "_SIFTED"):
        with monkeypatch.context() as patch:
            patch.setattr(f"goconnect.review.explanations.readings.{limit}", 1)
            assert len(analyse(GAME).advice) <= 1 < len(review.advice)
    spent = Readings()
    spent.nodes, position = 23_000, position_of(Board(9, black="C3 D4"))
    question = position, position.grid.indices("C3 D4"), BLACK
    assert (spent.fight(*question).verdict, Readings().fight(*question).verdict) == (
        "unknown",
        "connected",
    )
