"""A comment says what there is to see where the refutation ends."""

from itertools import cycle

import pytest
from support import fake_katago, game_on, needs_c, turn_on
from textbook import SHAPES

from goconnect import Board, analyse
from goconnect.base.colours import BLACK, WHITE
from goconnect.review.advice.mistake import Mistake
from goconnect.review.advice.sequel import Sequel
from goconnect.review.explanations.explanation import SAFER, WINS_RACE, Explanation, Ways
from goconnect.review.explanations.fate_lines import CAPTURE, KILL, RESCUE, FateLines
from goconnect.review.explanations.open_link import LEFT_OPEN, MISSED_CUT
from goconnect.review.explanations.stakes import AtStake
from goconnect.review.facts.stake import Prospect
from goconnect.review.leftovers import _is_ours
from goconnect.review.writing.english.stories import comment_on
from goconnect.solvers.maps.links import LinkFinder

pytestmark = needs_c
ATARI = Board(9, black="C5 D6 D4", white="D5")
ROW = Board(9, black="A3 B3 C3 D3 E3 F3 G3 H3 H2", white="A2 B2 C2 D2 E2 F2 G2")
THREE = Board(9, black="A3 B3 C3 D3 E3 E2 E1", white="A2 B2 C2 D2 D1")
FACTS = {
    "it gets 3 liberties": (ATARI, "D5", CAPTURE, "escapes", "E5"),
    "it connects to F5": (ATARI.play("w", "F5"), "D5", CAPTURE, "connects", "E5"),
    "it captures D6": (
        Board(9, black="C5 D6 D4", white="D5 C6 D7"),
        "D5",
        CAPTURE,
        "captures",
        "E6",
    ),
    "they make two eyes": (THREE, "A2 B2 C2 D2 D1", KILL, "two eyes", "B1"),
    "they get room for two eyes": (ROW, "A2 B2 C2 D2 E2 F2 G2", KILL, "two eyes", "G1"),
    "they live in seki": (THREE, "A2 B2 C2 D2 D1", KILL, "seki", "A1"),
}


def comment(board, stones, reason, line, refutation, ways=None, link="", played=b"ia"):
    """Black played elsewhere, unless another point is given."""
    turn = turn_on(board, b";B[" + played + b"]")
    grid, side = turn.position.grid, turn.before[BLACK if reason == LEFT_OPEN else WHITE]
    line, refutation = (
        list(zip(cycle(colours), map(grid.index, names.split())))
        for colours, names in (((BLACK, WHITE), line), ((WHITE, BLACK), refutation))
    )
    links = LinkFinder().of(side, sorted(side.chain_of[s] for s in grid.indices(link.split())))
    why = Explanation(reason, grid.indices(stones.split()), line, refutation, *links, ways=ways)
    mistake = Mistake(turn, line[0][1], 5, why, Sequel(), None)
    text = comment_on(mistake, [mistake])
    assert _is_ours(text)
    return text


@pytest.mark.parametrize("words", FACTS)
def test_stones_that_get_away_are_said_to_have_what_the_board_shows(words):
    board, stones, reason, way, move = FACTS[words]
    told = comment(board, stones, reason, move, move, Ways("net", way, None))
    assert told.endswith(f"In the refutation, White plays {move}, and {words}.")


@pytest.mark.parametrize(
    ("reason", "ways", "words"),
    [
        (KILL, Ways("no two eyes", "two eyes", None), "can live"),
        (KILL, Ways("no two eyes", "two eyes", None, may_die=True), "get a chance"),
        (KILL, Ways("no base", SAFER, None), "are safer"),
        (CAPTURE, Ways("net", "connects", None), "get away"),
        (CAPTURE, Ways("loses the race", WINS_RACE, None, rival=[39]), "are ahead in the race"),
    ],
)
def test_where_the_board_shows_nothing_yet_the_comment_says_what_reading_finds(reason, ways, words):
    board = Board(9, black="D5 D4 E6 F6", white="E5 F5")
    assert comment(board, "E5 F5", reason, "G5", "G3", ways).endswith(f"G3, and they {words}.")


def test_liberties_do_not_make_up_for_eyes():
    board, ways = Board(9, black="D5 E6 F6", white="E5 F5"), Ways("net", "escapes", None)
    assert comment(board, "E5 F5", CAPTURE, "G5", "G5", ways).endswith("they get 5 liberties.")
    assert comment(board, "E5 F5", KILL, "G5", "G5", ways).endswith("they can live.")


@pytest.mark.parametrize(("move", "words"), [("E5", "connects at"), ("E4", "keeps the link with")])
def test_a_missed_cut_says_how_the_opponent_mends_it(move, words):
    told = comment(Board(9, black="E6", white="D5 F5"), "", MISSED_CUT, "E5", move, link="D5 F5")
    assert told.endswith(f"E5 cuts it. In the refutation, White {words} {move}.")


@pytest.mark.parametrize(
    ("white", "move", "words"),
    [
        ("D5 E6 F6 D4", "F4", "After White's F4, it has no way out. "),
        ("D5 E6 F4 D4 F6", "F5", "After White's F5, it is in atari, with no way out. "),
        ("D5 E6 F5", "E4", ""),
    ],
)
def test_a_refutation_of_one_move_has_its_result_told_unless_it_answers_an_atari(
    white, move, words
):
    board, ways = Board(9, black="E5", white=white), Ways("net", "escapes", None)
    assert comment(board, "E5", RESCUE, move, move, ways).endswith(
        f"elsewhere. {words}{move} saves it."
    )


@pytest.mark.parametrize(("danger", "words"), [(0.8, "is likely to kill"), (1, "E1 kills")])
def test_a_death_is_in_doubt_if_reading_bears_out_no_try_and_is_not_certain(
    danger, words, monkeypatch
):
    read, shape = AtStake.stake, SHAPES["straight three"]
    lost = Prospect("dies", danger)
    monkeypatch.setattr(AtStake, "stake", lambda *given: read(*given)._replace(lost=lost))
    monkeypatch.setattr(FateLines, "with_a_try", lambda *_: [])
    stones = next(c for c in shape.board.chains("w") if shape.marked("Q")[0] in c)
    katago = fake_katago("E1", ",".join(map(str, stones)))
    (advice,) = analyse(game_on(shape.board, b";B[mb]"), katago=katago).advice
    assert len(advice.line) == 1 and words in advice.comment


def test_a_self_atari_is_named_and_the_stones_that_it_adds_are_counted():
    board = Board(9, black="A1 B1 D1 E1", white="B2 C2 D2 E2 F1")
    ways = Ways("shortage of liberties", "escapes", None)
    assert comment(board, "A1 B1", RESCUE, "A2", "A2", ways, played=b"ci").endswith(
        "could be captured, and C1 is a self-atari. "
        "The refutation takes them at A2, with 3 more stones. A2 saves them."
    )


def test_a_cut_is_told_with_all_that_it_takes():
    board = Board(9, black="A1 B1 D1 E2", white="A2 B2 C2 D2")
    ways = Ways("shortage of liberties", "connects", None)
    told = comment(board, "D1", LEFT_OPEN, "E1 C1 F1", "E1", ways, "D1 E2", played=b"ci")
    assert told.endswith("The refutation takes 4 stones in all. E1 protects the link.")


@pytest.mark.parametrize(
    ("white", "line", "words"),
    [("B2", "E4 A2 E3 C1", " That line gives up Black's 2 stones at A1."), ("A2 B2", "E4 C1", "")],
)
def test_a_better_line_gives_up_stones_unless_they_were_in_atari_already(white, line, words):
    board = Board(9, black="E5 A1 B1", white=f"D5 E6 F5 {white}")
    told = comment(board, "E5", RESCUE, line, "E4", Ways("atari", "escapes", None))
    assert told.endswith(f"E4 saves it.{words}")


def test_a_move_that_takes_other_stones_first_is_said_to():
    board, ways = Board(9, black="C5 D6 E5 G5", white="D5 F5"), Ways("net", "escapes", None)
    assert "D4 takes D5, and so captures it." in comment(board, "F5", CAPTURE, "D4", "F6", ways)


@pytest.mark.parametrize(
    ("black", "line", "means"),
    [
        ("", "D4", " by capturing White's stone at D5"),
        ("", "E4 A9 D4", " by capturing White's stone at D5"),
        ("", "A8 A9 D4", ""),
        ("C4 D3", "E4 A9 D4", " by capturing White's stone at D5"),
    ],
)
def test_a_capture_is_named_as_what_saves_the_stones_unless_its_victim_could_run(
    black, line, means
):
    board = Board(9, black=f"E5 C5 D6 {black}", white="D5 E6 F5")
    told = comment(board, "E5", RESCUE, line, "E4", Ways("atari", WINS_RACE, None))
    assert told.endswith(f"saves it{means}.")
