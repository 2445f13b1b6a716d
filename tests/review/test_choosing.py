"""Which of a judge's findings are told, and what is said of the rest of a large loss."""

import re
from collections import Counter
from random import Random

import pytest
from support import SAMPLES, needs_c, turns_on

from goconnect import Board, analyse, load
from goconnect.base.colours import opponent
from goconnect.review import choosing
from goconnect.review.advice.beyond import Beyond, beyond
from goconnect.review.advice.mistake import Mistake
from goconnect.review.advice.sequel import Sequel
from goconnect.review.explanations.explanation import LOSES_RACE, SAFER, Choice, Explanation, Ways
from goconnect.review.explanations.fate_lines import CAPTURE, RESCUE
from goconnect.review.explanations.readings import Readings
from goconnect.review.explanations.weakness import LITTLE_EYE_SPACE
from goconnect.review.facts.players import has_dan_players
from goconnect.review.facts.progress import Progress
from goconnect.review.facts.stake import Prospect, Stake
from goconnect.review.judges.estimate import trust
from goconnect.review.judges.judge import Judgement, Trust
from goconnect.review.judges.katago.trust import trust_in
from goconnect.review.judges.worst import DRAWS, Suspect, WorstFights
from goconnect.review.leftovers import _is_ours
from goconnect.review.repeats import (
    Explained,
    is_needless,
    same_fight,
    same_reason,
    with_shared_doubts,
)
from goconnect.review.writing.english.fate_stories import StonesStory, rest_of_the_loss
from goconnect.review.writing.english.sentences import Then
from goconnect.review.writing.english.stories import comment_on
from goconnect.sgf.game import record_of

BOARD = Board(9, black="E5 G7 G8 H7", white="E6 D5 F5 B2 B3 C2")
TURNS = turns_on(BOARD, b";B[];W[]" * 36 + b";B[df];W[ff];B[];W[]")
GRID = TURNS[0].position.grid


def at(names):
    return tuple(GRID.indices(names.split()))


def judged(move, better, loss=10):
    return Judgement(TURNS[move - 1], *at(better), loss, [], None)


def suspect(move, loss, **better):
    return Suspect(TURNS[move - 1], loss, {GRID.index(name): x for name, x in better.items()})


def told_by(worst, move, better):
    """Return the costliest move of each fight that the advice tells of, and how often it does."""
    return Counter(number for number, _ in worst.of(TURNS[move - 1], *at(better)))


def test_the_worst_fights_are_three_for_each_player_and_each_has_many_moves(monkeypatch):
    monkeypatch.setattr(Random, "gauss", lambda _, mean, __: mean)
    costly = [suspect(1, 30, A1=1), suspect(5, 29, B1=1), suspect(31, 20, A1=1)]
    lesser = [suspect(7, 9, J9=1), suspect(9, 8, E1=1), suspect(2, 5, E1=1), suspect(4, 4, J9=1)]
    worst = WorstFights([*lesser, *costly, suspect(11, 50)])
    assert told_by(worst, 5, "B1") == {1: DRAWS} and told_by(worst, 7, "J9") == {7: DRAWS}
    assert told_by(worst, 2, "A9") == {2: DRAWS} and told_by(worst, 21, "C1").keys() == {1, 31}
    others = (9, "E1"), (6, "A1"), (53, "A1"), (4, "J9")
    assert not any(told_by(worst, *each) for each in others)


def test_a_fight_counts_by_its_chance_of_being_among_the_worst():
    plain = [suspect(1, 60, A1=1), suspect(3, 60, J1=1, E1=1)]
    worst = WorstFights([*plain, suspect(5, 12, A9=1), suspect(7, 12, J9=1), suspect(9, 2, E5=1)])
    assert told_by(worst, 11, "A1")[1] > 0.9 * DRAWS > 0.1 * DRAWS > told_by(worst, 11, "E5")[9]
    for better, move in (("A9", 5), ("J9", 7), ("J1", 3), ("E1", 3)):
        assert 0.3 * DRAWS < told_by(worst, 11, better)[move] < 0.7 * DRAWS


@pytest.mark.parametrize(
    ("fall", "danger", "loss", "is_worst", "is_told"),
    [
        (0.5, 1, 4, False, True),  # reading bears it out
        (1.5, 0, 4, False, True),
        (0.8, 0, 20, False, False),
        (0.8, 0, 20, True, True),
        (0.8, 0, 4, True, False),
        (0.1, 1, 20, True, False),  # the judge sees nothing in it
    ],
)
def test_katago_and_reading_vouch_for_a_reason_together(fall, danger, loss, is_worst, is_told):
    judgement = judged(1, "E4", loss)._replace(change=[-fall] * 81)
    stake = Stake(at("E5"), True, Prospect("lives", 0), Prospect("lives", danger), 1)
    found = trust_in(judgement, stake, WorstFights([suspect(3, 20, E4=1)] * is_worst))
    assert (found.merit >= 0 and not is_needless(found, [])) == is_told


class Believer:
    """A judge whose trust is given for each move. A closer look may change it."""

    def __init__(self, first, closer):
        self.trusts, self.closer = first, closer

    def trust(self, judgement, _):
        return self.trusts[judgement.turn.number]

    def confirm(self, judgements):
        self.trusts = self.trusts | self.closer
        return list(judgements)

    def policy(self, *_):
        return [0] * 81

    def final_ownership(self):
        return [0] * 81


SURE, DOUBTFUL = Trust(2, 10, frozenset({1})), Trust(1, 10, frozenset({1}), needs=1)


@pytest.mark.parametrize(
    ("first", "closer", "told"),
    [
        ({1: SURE, 3: SURE}, {}, [1, 3]),
        ({1: DOUBTFUL, 3: SURE}, {}, [3]),
        ({1: DOUBTFUL, 3: DOUBTFUL}, {}, [1]),
        ({1: DOUBTFUL._replace(worst=frozenset({1, 31})), 3: SURE}, {}, [1, 3]),
        ({1: DOUBTFUL._replace(worst=frozenset({1, 31}), needs=2), 3: SURE}, {}, [3]),
        ({1: DOUBTFUL._replace(worst=frozenset()), 3: Trust(1, 10)}, {}, [3]),
        ({1: DOUBTFUL, 3: SURE}, {3: Trust(-1, 0)}, [1]),
        ({1: SURE, 3: SURE}, {3: DOUBTFUL}, [1]),
    ],
)
def test_doubtful_advice_is_given_only_for_untold_worst_fights(first, closer, told, monkeypatch):
    monkeypatch.setattr(choosing, "stakes_of", lambda *_: ())
    monkeypatch.setattr(choosing, "explain", lambda *_: Explanation(RESCUE, (), [], []))
    monkeypatch.setattr(choosing, "_mistake", lambda each, *_: each.judgement.turn.number)
    judge, found = Believer(first, closer), [judged(1, "A1"), judged(3, "D1")]
    assert choosing.mistakes_by(judge, TURNS, found, Readings(), Progress()) == told


@pytest.mark.parametrize("order", [1, -1])
def test_the_main_reason_is_told_and_not_the_first_found(order, monkeypatch):
    fates = Prospect("lives", 0), Prospect("dies", 1)
    minor, main = Stake(at("E5"), True, *fates, 0.2), Stake(at("G7 G8 H7"), True, *fates, 0.8)
    monkeypatch.setattr(choosing, "stakes_of", lambda *_: (minor, main)[::order])
    monkeypatch.setattr(choosing, "explain", lambda *_: Explanation(RESCUE, (), [], []))
    monkeypatch.setattr(choosing, "_mistake", lambda each, *_: each.stake)
    judge, found = Believer({}, {}), [judged(1, "E4")._replace(change=[-1] * 81)]
    judge.trust = lambda *case: trust_in(*case, WorstFights([]))
    assert choosing.mistakes_by(judge, TURNS, found, Readings(), Progress()) == [main]


@pytest.mark.parametrize(
    ("move", "better", "stones", "is_same"),
    [
        (71, "E4", "G7", True),  # the same point, however much later
        (7, "A9", "E5", True),
        (71, "F3", "E5", True),
        (71, "A9", "E5", True),  # both players have neglected them
        (75, "A9", "E5", False),  # after some play, they are in new trouble
        (7, "A9", "G7", False),
        (7, "G6", "G7", True),  # other stones, but close by and at once
        (11, "G6", "G7", False),
    ],
)
def test_one_fight(move, better, stones, is_same):
    told = Explained(judged(1, "E4"), None, Explanation(RESCUE, at("E5"), [], []))
    stake = Stake(at(stones), True, Prospect("lives", 0), Prospect("dies", 1), 1)
    assert same_fight(judged(move, better), stake, told) == is_same


@pytest.mark.parametrize(
    ("move", "first", "second", "is_same"),
    [(21, "E4", "E4", True), (71, "E4", "E4", False), (21, "E4", "F4", False), (21, "", "", False)],
)
def test_a_threat_that_still_stands_is_told_once(move, first, second, is_same):
    def told(move, better, stones, threat):
        refutation = [(opponent(TURNS[0].colour), point) for point in at(threat)]
        return Explained(
            judged(move, better), None, Explanation(RESCUE, at(stones), [], refutation)
        )

    assert same_reason(told(move, "A9", "G7", second), told(1, "E4", "E5", first)) == is_same


@needs_c
@pytest.mark.parametrize(
    ("loss", "falling", "end"),
    [
        (14, "G7 G8 H7", "Part of the loss falls on Black's group at G7."),
        (14, "B2 B3 C2", "E4 would also have hurt White's group at C2."),
        (14, "F1 G1 H1 J1 F2 G2 H2 J2", "Part of the loss lies around G1."),
        (5, "G7 G8 H7", "Part of the loss falls on Black's group at G7."),
        (5, "F1 G1 H1 J1 F2 G2 H2 J2", "E4 saves it."),
        (14, "A9 B9 C9 D9 E9", "E4 saves it."),
    ],
)
def test_what_else_a_lone_stone_costs(loss, falling, end):
    assert with_the_rest(loss, falling, 0.6).endswith(end)


def with_the_rest(loss, falling, fall):
    change = [-fall * (point in at(f"E5 {falling}")) for point in range(81)]
    rest = beyond(Choice(TURNS[0], *at("E4"), change), at("E5"), loss)
    why = Explanation(RESCUE, at("E5"), [], [], ways=Ways("atari", "connects", None))
    mistake = Mistake(TURNS[0], *at("E4"), loss, why, Sequel(), None, rest)
    comment = comment_on(mistake, [mistake])
    assert _is_ours(comment)
    return comment


@needs_c
@pytest.mark.parametrize(
    ("fall", "its_own", "is_named"), [(0.6, 1, True), (0.6, 2, False), (0.4, 1, False)]
)
def test_in_a_small_loss_another_group_must_be_sure_and_larger(fall, its_own, is_named):
    falls = dict.fromkeys(at("G7 G8 H7"), fall) | dict.fromkeys(at("E5"), its_own)
    choice = Choice(TURNS[0], *at("E4"), [-falls.get(point, 0) for point in range(81)])
    assert bool(beyond(choice, at("E5"), 5)) == is_named


@needs_c
@pytest.mark.parametrize(
    ("loss", "falling", "end"),
    [
        (15, "G7 G8 H7", "Most of the loss falls on Black's group at G7."),
        (15, "B2 B3 C2", "Above all, E4 would have hurt White's group at C2."),
        (40, "G7 G8 H7", "Part of the loss falls on Black's group at G7."),
        (9, "G7 G8 H7", "Part of the loss falls on Black's group at G7."),
    ],
)
def test_a_group_is_most_of_a_loss_only_if_it_outweighs_the_stones_and_the_rest(loss, falling, end):
    assert with_the_rest(loss, falling, 2).endswith(end)


@pytest.mark.parametrize(("stones", "is_named"), [("G7 G8 H7", True), ("E5 G7 G8 H7 E6", False)])
def test_it_goes_without_saying_that_a_group_loses_its_territory(stones, is_named):
    why = Explanation(RESCUE, at(stones), [], [])
    mistake = Mistake(TURNS[0], *at("E4"), 20, why, Sequel(), None, Beyond(*at("H5"), 8))
    assert bool(rest_of_the_loss(mistake)) == is_named


@pytest.mark.parametrize(("area", "is_named"), [("F6", False), ("F3", False), ("G4", True)])
def test_an_area_beside_the_stones_or_the_better_move_is_not_named(area, is_named):
    why = Explanation(RESCUE, at("E5"), [], [])
    mistake = Mistake(TURNS[0], *at("E4"), 20, why, Sequel(), None, Beyond(*at(area), 8))
    assert bool(rest_of_the_loss(mistake)) == is_named


@pytest.mark.parametrize(("falling", "rest"), [("G7 G8 H7", None), ("F1 G1 H1 F2 G2 H2 J2", "G1")])
def test_a_cut_that_kills_nothing_may_cost_territory_but_no_group(falling, rest):
    choice = Choice(TURNS[0], *at("E4"), [-0.6 * (point in at(falling)) for point in range(81)])
    found = beyond(choice, (), 12)
    assert (found and str(GRID.points[found.point])) == rest


def test_stones_that_a_line_takes_are_told_there_and_not_as_the_rest_of_the_loss():
    line = [(TURNS[0].colour, point) for point in at("C5 D4 D6")]
    why = Explanation(RESCUE, at("E5"), line, [], ways=Ways("atari", "captures", None))
    assert why.concerned(TURNS[0]) == at("E5") + at("D5")


@pytest.mark.parametrize(
    ("other", "stones", "is_doubted"),
    [({"may_live": True}, "E5", True), ({}, "E5", False), ({"may_live": True}, "G7", False)],
)
def test_two_comments_on_one_shape_agree_on_how_surely_it_dies(other, stones, is_doubted):
    sure = Ways("no two eyes", "two eyes", None)
    told = [
        Explained(judged(move, "E4"), None, Explanation(RESCUE, at(names), [], [], ways=ways))
        for move, names, ways in ((1, "E5", sure), (2, stones, sure._replace(**other)))
    ]
    assert with_shared_doubts(told)[0].why.ways.may_live == is_doubted


@needs_c
@pytest.mark.parametrize(
    ("answer", "rival", "words"),
    [
        ("E4", "B2 B3", "has 3 liberties to 7"),
        ("E4", "E6", "is behind in the race"),
        ("B9", "B2 B3", "is in atari, with no way out"),
    ],
)
def test_a_race_that_is_not_called_won_is_shown_at_the_end_of_the_line(answer, rival, words):
    mover = TURNS[0].colour
    refutation = [(opponent(mover), *at("A9")), (mover, *at(answer))]
    ways = Ways(LOSES_RACE, "connects", (1, 2), rival=at(rival))
    why = Explanation(RESCUE, at("E5"), [], refutation, ways=ways)
    mistake = Mistake(TURNS[0], *at("E4"), 9, why, Sequel(), None, None)
    comment = comment_on(mistake, [mistake])
    assert f"ends at {answer}, it {words}. E4 saves it" in comment and _is_ours(comment)


@needs_c
def test_a_cut_that_starts_a_race_names_the_rival():
    ways = Ways(LOSES_RACE, "connects", None, rival=at("B2 B3"))
    why = Explanation(RESCUE, at("G7 G8 H7"), [], [], ways=ways)
    story = StonesStory(Mistake(TURNS[0], *at("F7"), 9, why, Sequel(), None))
    assert story.cost(Then.THEN).endswith("are behind in a race with White's chain at B2.")


@needs_c
def test_a_chain_keeps_one_name_in_a_comment():
    ways, rest = Ways("atari", "escapes", None), Beyond(*at("B3"), 9)
    why = Explanation(RESCUE, at("E5"), [], [], ways=ways, parted=at("C2 F5"))
    mistake = Mistake(TURNS[0], *at("E4"), 9, why, Sequel(), None, rest)
    assert re.search("at C2 and F5 apart. .* group at C2.$", comment_on(mistake, [mistake]))


@needs_c
def test_stones_that_may_live_are_not_said_to_have_no_way_out():
    refutation = [(opponent(TURNS[0].colour), *at("A9")), (TURNS[0].colour, *at("B9"))]
    ways = Ways("no two eyes", "escapes", None, may_live=True)
    why = Explanation(RESCUE, at("G7 G8 H7"), [], refutation, ways=ways)
    mistake = Mistake(TURNS[0], *at("F7"), 9, why, Sequel(), None, None)
    comment = comment_on(mistake, [mistake])
    assert "ends at B9, they are hard to save. F7 saves them." in comment and _is_ours(comment)


@needs_c
@pytest.mark.parametrize(
    ("better", "words"), [("E4", "E4 captures it."), ("E3", "E3 keeps it from escaping.")]
)
def test_only_its_last_liberty_captures_a_stone_in_atari(better, words):
    turn, ways = TURNS[1], Ways("atari", "escapes", None)
    why = Explanation(CAPTURE, at("E5"), [(turn.colour, *at(better))], [], ways=ways)
    mistake = Mistake(turn, *at(better), 9, why, Sequel(), None, None)
    comment = comment_on(mistake, [mistake])
    assert comment.endswith(words) and _is_ours(comment)


@needs_c
@pytest.mark.parametrize(("stone", "words"), [("H7", "on its own"), ("E5", "in atari")])
def test_a_lone_stone_is_not_said_to_lack_eye_space(stone, words):
    refutation = [(opponent(TURNS[0].colour), *at("A9"))]
    why = Explanation(RESCUE, at(stone), [], refutation, ways=Ways(LITTLE_EYE_SPACE, SAFER, None))
    mistake = Mistake(TURNS[0], *at("E4"), 9, why, Sequel(), None, None)
    comment = comment_on(mistake, [mistake])
    assert f"Then it is left {words}, though not yet dead." in comment and _is_ours(comment)


@pytest.mark.parametrize(
    ("black", "white", "are_dan"),
    [
        ("3d", "1 dan", True),
        ("5段", "2단", True),
        ("2d?", "1.5d", True),
        ("3d", "1k", False),
        ("3d", "", False),
        ("9DP", "3d", False),
    ],
)
def test_dan_players(black, white, are_dan):
    (game,) = load(f"(;CA[UTF-8]BR[{black}]WR[{white}];B[aa])".encode())
    assert has_dan_players(record_of(game)) == are_dan


@needs_c
def test_dan_players_are_not_told_of_small_fights(monkeypatch):
    monkeypatch.setattr(trust, "_LEAST_LOSSES", (3, 50))  # so all the sample's fights are small
    monkeypatch.setattr(trust, "_STRENGTHS", (-1, trust.DAN))  # so only ranks make players strong
    data = (SAMPLES / "game-9x9.sgf").read_bytes()
    ranked = data.replace(b"SZ[9]", b"SZ[9]BR[2d]WR[3d]")
    plain, dan = (analyse(load(each)[0]).advice for each in (data, ranked))
    assert any(each.at_stake for each in plain) and not any(each.at_stake for each in dan)
