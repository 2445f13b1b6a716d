"""The teacher's games, and the fits that need a KataGo, with a stand-in for it."""

import random

import numpy as np
import pytest
from scipy.optimize import minimize
from support import DATA, fake_katago, needs_c, needs_data, slow

from goconnect import GoConnectError
from goconnect.review.facts.progress import Progress
from goconnect.review.judges.estimate import trust
from goconnect.review.judges.estimate.judge import EstimateJudge
from goconnect.review.judges.estimate.network import WEIGHTS
from goconnect.review.judges.estimate.view import GameView
from training.games import (
    FILE,
    STRONGER,
    amateur_records,
    level_of,
    ownership_of,
    positions_of,
    spare_records,
    strength_of,
    turns_in,
)
from training.teacher import Teacher, kept
from training.trust import fitting
from training.trust.__main__ import main as fit_trust

KATAGO = fake_katago("E5", "A1", "SIDETOMOVE")


def test_a_game_is_labelled_as_those_of_the_data_are():
    game = {"size": 9, "komi": 0, "handicap": [], "moves": [["B", "C3"], ["W", "E5"]]}
    with Teacher(KATAGO) as teacher:
        labelled = teacher.labelled(game)
    assert labelled["lead"] == [12, -12, -12]
    assert next(iter(labelled["policy"][0].items())) == ("E5", 0.9)
    assert ownership_of(labelled)[:, 0].tolist() == [1, -1, -1]


def test_only_moves_with_a_label_before_and_after_are_learnt(record):
    pytest.importorskip("torch")
    from training.estimate.samples import samples_of

    with Teacher(KATAGO) as teacher:
        whole, part = (teacher.labelled(record | {"komi": 0}, t) for t in (None, [3, 20, 21, 22]))
    (every,), (some,) = (
        samples_of([(g, 1)], sighted=False, augmented=False) for g in (whole, part)
    )
    assert all(np.array_equal(one[20:22], other) for one, other in zip(every, some, strict=True))


@needs_data
@slow
def test_each_game_of_the_ladder_has_one_purpose():
    purposes = "large", "close_up", "tuning", "measuring"
    sets = [spare_records(DATA, purpose) for purpose in purposes]
    assert list(map(len, sets)) == [3964, 4091, 322, 168]
    sets += [amateur_records(DATA, None, file=file) for file in (FILE, STRONGER)]
    ids = [game["id"] for each in sets for game in each]
    assert len(ids) == len(set(ids)) == 9604


def test_a_played_game_ends_when_the_teacher_would_rather_pass():
    with Teacher(KATAGO) as teacher:
        game = teacher.played(9, random.Random(0))
    assert game["moves"][-1][1] == "E5" and len(game["lead"]) == len(positions_of(game))


def test_what_is_kept_is_made_once(tmp_path):
    path = tmp_path / "a/b.xz"
    assert kept(path, lambda: [1]) == kept(path, None) == [1]
    path.write_bytes(path.read_bytes()[:-5])
    with pytest.raises(GoConnectError, match="is damaged"):
        kept(path, None)


def test_the_logistic_regression_against_scipys():
    rng = np.random.default_rng(0)
    signs = np.c_[np.ones(300), rng.normal(size=(300, 3)) * [1, 5, 0.2]]
    chances = fitting.sigmoid(signs @ [1, 2, -0.3, 0] + rng.normal(size=300))

    def loss(weights):
        odds, held = signs @ weights, fitting.RIDGE * (signs.var(0) + 1e-3) * weights**2
        return (np.logaddexp(0, odds) - chances * odds).sum() + held[1:].sum() / 2

    assert fitting.logistic(signs, chances) == pytest.approx(minimize(loss, [0] * 4).x, abs=1e-3)


@needs_c
def test_a_fit_of_trust_resumes_and_gives_weights_of_the_shipped_shapes(data_of, record, tmp_path):
    data = data_of([record | {"komi": 6.5}] * 3)
    fit_trust([str(data), str(tmp_path), "--katago", KATAGO])
    first = dict(np.load(tmp_path / "trust.npz"))
    fit_trust([str(data), str(tmp_path), "--katago", "no-such-program analysis"])
    fitted, shipped = (np.load(folder / "trust.npz") for folder in (tmp_path, WEIGHTS))
    assert {k: v.shape for k, v in fitted.items()} == {k: v.shape for k, v in shipped.items()}
    assert all(np.array_equal(v, first[k]) for k, v in fitted.items())


@needs_c
@needs_data
@slow
def test_dan_players_look_strong_without_their_ranks_and_beginners_do_not():
    games = amateur_records(DATA, "measuring", file=STRONGER)

    def estimated(some):
        judges = (EstimateJudge(r, GameView(t), Progress()) for r, t in map(turns_in, some[:7]))
        return np.median([trust.strength_from(each.signs_of_strength) for each in judges])

    ordinary, strong = trust._STRENGTHS
    assert estimated([game for game in games if level_of(game) == "dan"]) > strong
    assert estimated([game for game in games if (strength_of(game) or 0) < -10]) < ordinary


@needs_c
def test_the_large_network_goes_on_from_other_weights_with_new_games(data_of, record, tmp_path):
    pytest.importorskip("torch")
    from training.estimate.__main__ import main

    data = data_of([record] * 3)
    (data / "ladder.jsonl.xz").write_bytes(
        (data_of([record | {"id": "2", "komi": 0}]) / "ladder.jsonl.xz").read_bytes()
    )
    options = ["--only", "large", "--share", "0.0001", "--start", str(WEIGHTS), "--katago", KATAGO]
    main([str(data), str(tmp_path), *options])
    assert len(list(tmp_path.glob("games/*.json.xz"))) == 3
    fitted, shipped = (np.load(folder / "large.npz")["first"] for folder in (tmp_path, WEIGHTS))
    assert 0 < np.abs(fitted - shipped).max() < 0.01


@needs_c
def test_the_close_up_network_starts_from_the_large_one(data_of, record, tmp_path, monkeypatch):
    pytest.importorskip("torch")
    from training import games
    from training.close_up import __main__ as command
    from training.close_up import samples

    monkeypatch.setattr(games, "FIRST_GAMES", -2)
    monkeypatch.setattr(games, "EARLY_GAMES", 0)
    for module in (command, samples):
        monkeypatch.setattr(module, "GAMES_IN_A_SHARD", 1)
    data = data_of([record] * 3)
    ladder = data_of([record | {"id": "2", "komi": 0}] * 7) / "ladder.jsonl.xz"
    (data / ladder.name).write_bytes(ladder.read_bytes())
    for katago, count in ((KATAGO, "100"), ("no-such-program analysis", "200")):
        command.main([str(data), str(tmp_path), "--katago", katago, "--samples", count])
    fitted, shipped = (np.load(folder / "close_up.npz") for folder in (tmp_path, WEIGHTS))
    assert {k: v.shape for k, v in fitted.items()} == {k: v.shape for k, v in shipped.items()}
    large = np.load(WEIGHTS / "large.npz")["kernels"]
    assert 0 < np.abs(fitted["kernels"][: len(large)] - large).max() < 0.01
