"""How far the built-in estimate trusts a reason."""

from itertools import product
from math import asinh, log

import numpy as np
import pytest
from support import SAMPLES, needs_c

from goconnect import analyse, load
from goconnect.base.colours import BLACK, WHITE
from goconnect.base.points import sized
from goconnect.review import choosing
from goconnect.review.explanations.readings import Readings
from goconnect.review.explanations.stakes import AtStake
from goconnect.review.facts.progress import Progress
from goconnect.review.facts.stake import Prospect, Stake
from goconnect.review.facts.turns import turns_of
from goconnect.review.judges.estimate import trust
from goconnect.review.judges.estimate.judge import EstimateJudge
from goconnect.review.judges.estimate.signs import signs_of
from goconnect.review.judges.estimate.view import GameView
from goconnect.sgf.game import record_of

FATES = Prospect("lives", 0), Prospect("dies", 1)


@pytest.mark.parametrize(
    ("stones", "odds", "loss", "is_told"),
    [((), 4, 9, True), ((), 4, 7, False), ((), 2, 30, False), ((0,), 2, 4, True)],
)
def test_a_cut_that_kills_nothing_must_surely_lose_much(stones, odds, loss, is_told, monkeypatch):
    monkeypatch.setattr(trust, "_weights", lambda: {"with_stones": np.eye(3), "without": np.eye(3)})
    monkeypatch.setattr(trust, "signs_of", lambda *_: [odds, asinh(loss / 4), -3])
    stake = Stake(stones, True, *FATES, 1) if stones else None
    assert (trust.trust_in(None, stake, -10).merit >= 0) == is_told


@pytest.mark.parametrize(("loss", "is_told"), [(6, False), (30, True)])
def test_a_reason_with_one_chance_in_three_is_told_only_for_a_great_loss(
    loss, is_told, monkeypatch
):
    monkeypatch.setattr(trust, "_weights", lambda: {"with_stones": np.eye(3)})
    monkeypatch.setattr(trust, "signs_of", lambda *_: [log(1 / 2), asinh(loss / 4), -3])
    assert (trust.trust_in(None, Stake((0,), True, *FATES, 1), -10).merit >= 0) == is_told


def test_stones_cost_more_the_more_of_them_reading_kills(monkeypatch):
    """The regression gives twelve points each time."""
    monkeypatch.setattr(trust, "_weights", lambda: {"with_stones": np.eye(3)})
    monkeypatch.setattr(trust, "signs_of", lambda *_: [2, asinh(3), -3])
    unharmed, few, many = (
        trust.trust_in(None, Stake(tuple(range(n)), True, FATES[0], lost, 1), -10)
        for n, lost in ((20, FATES[0]), (2, FATES[1]), (20, FATES[1]))
    )
    assert unharmed.loss == pytest.approx(12) and 12 < few.loss < 14 and 24 < many.loss < 40
    assert unharmed.merit == few.merit == many.merit


@needs_c
@pytest.mark.parametrize("order", [1, -1])
def test_the_main_reason_is_told_and_not_the_first_found(order, monkeypatch):
    """Black leaves four stones in atari. The reader is made to say the same of his stone at C4."""
    stones = "AB[dd][de][df][dg][di][cj][ej][jd][jj]AW[dc][cd][ce][cf][cg][ed][ee][ef]"
    opening = ";B[kc];W[hc];B[kk];W[hk];B[ke];W[ge];B[ki];W[eg]"
    (game,) = load(f"(;SZ[13]{stones}{opening};B[kg];W[dh];B[hg])".encode())
    grid, explained, explain = sized(13), [], choosing.explain
    main, minor = (
        Stake(grid.indices(names), True, *FATES, 0.5) for names in ("D7 D8 D9 D10", "C4")
    )

    def stakes_of(choice, *_):
        is_it = choice.turn.number == 9 and choice.better == grid.index("D6")
        return (main, minor)[::order] * is_it

    def watched(choice, readings):
        explained.append(choice.stake)
        return explain(choice, readings)

    monkeypatch.setattr(choosing, "stakes_of", stakes_of)
    monkeypatch.setattr(choosing, "explain", watched)
    (advice,) = (each for each in analyse(game).advice if each.move == 9)
    assert explained[0] == main and advice.at_stake == grid.at(main.stones)


@pytest.fixture(scope="module")
def judge():
    record = record_of(load(SAMPLES / "game-19x19.sgf")[0])
    return EstimateJudge(record, GameView(list(turns_of(record))), Progress())


@needs_c
def test_no_reading_earns_more_trust_than_the_surest(judge):
    """A review relies on it to skip readings, and a refit does not ensure it."""
    weights, trusted = trust._weights()["with_stones"], judge.judgements((BLACK, WHITE))[0]
    stones = tuple(trusted.turn.before[BLACK].chains[0])
    surest = AtStake(choosing._choice(trusted), stones, True, Readings()).at_most()
    prospects = [Prospect("lives" if x < 0.5 else "dies", x) for x in (0, 0.1, 0.2, 0.6, 0.8, 1)]
    best = signs_of(judge.grounds(trusted), surest) @ weights
    for is_group, saved, lost in product((True, False), prospects, prospects):
        stake = surest._replace(is_group=is_group, saved=saved, lost=lost)
        odds, size, harm = signs_of(judge.grounds(trusted), stake) @ weights - best
        assert max(odds, size, -harm) <= 0


@needs_c
def test_the_stones_that_are_left_unread_would_not_have_been_trusted(judge):
    judgements = judge.judgements((BLACK, WHITE))
    whole, thrifty = Readings(patient=True), Readings(patient=True)
    cases = list(choosing.with_stakes(judgements, whole, Progress()))
    expected = {(j.turn.number, j.better, s) for j, s in cases if judge.trust(j, s).merit >= 0}
    trusted = choosing._trusted(judge, judgements, thrifty, Progress())
    assert {(j.turn.number, j.better, stake) for j, stake, _ in trusted} == expected != set()
    assert thrifty.nodes < whole.nodes and not whole.have_sifted
