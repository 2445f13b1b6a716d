"""The lead over a game, its chart, and the progress of a review."""

import json
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from support import GNUGO, LEFT_OPEN, SAMPLES, fake_katago, needs_c, needs_gnugo, run

from goconnect import analyse, load
from goconnect.apps.gtp.engine import Engine
from goconnect.review.facts.options import options_for
from goconnect.review.pipeline import study
from goconnect.sgf.game import record_of
from goconnect.solvers.evaluation.katago.engine import KataGo

pytestmark = needs_c
(GAME,), (SMALL,) = load(LEFT_OPEN), load(SAMPLES / "game-9x9.sgf")
KATAGO = fake_katago("E5", "D5,D4")


def test_katagos_lead_is_blacks_in_every_position():
    review = analyse(GAME, katago=fake_katago("E5", "D5,D4", "SIDETOMOVE"))
    assert review.lead == (11.5, -12.5, -12.5)
    assert json.loads(json.dumps(review.to_dict()))["lead"] == list(review.lead)


def test_positions_between_illegal_moves_keep_the_lead():
    (game,) = load(b"(;SZ[9]KM[0];B[ee];W[ee];B[ee];W[ee];B[aa])")
    assert analyse(game, katago=KATAGO).lead == (12, 12, -12, 12, -12, -12)


def test_there_is_no_lead_where_no_judge_ran():
    for review in (analyse(SMALL, fast=True), analyse(load(b"(;)")[0])):
        assert review.lead is None is review.to_dict()["lead"]
        assert "lead in points" not in review.to_svg()


@needs_gnugo
@pytest.mark.parametrize("size", [9, 13])
def test_the_estimate_ends_near_the_result_that_gnu_go_counts(size):
    (game,) = load(path := SAMPLES / f"game-{size}x{size}.sgf")
    with Engine(f"{GNUGO} --mode gtp --level 1") as engine:
        engine.ask(f"loadsgf {path}")
        winner, margin = engine.ask("final_score").split("+")
    lead = analyse(game).lead
    assert len(lead) == len(game.moves) + 1
    assert lead[-1] == pytest.approx(float(margin) * (1 if winner == "B" else -1), abs=size / 3)


def test_komi_comes_off_the_estimate():
    (other,) = load(SMALL.to_sgf().replace(b"KM[6.5]", b"KM[0.5]"))
    assert analyse(other).lead == pytest.approx([x + 6 for x in analyse(SMALL).lead], abs=0.11)


def test_the_chart_draws_the_lead_and_puts_each_mistake_on_it(tmp_path):
    (tmp_path / "a.sgf").write_bytes(LEFT_OPEN)
    done = run("annotate", "a.sgf", "--katago", KATAGO, "--chart", "-", cwd=tmp_path)
    elements = list(ElementTree.fromstring(done.stdout))
    (curve,) = (each.get("d") for each in elements if each.get("fill") == "none")
    corners = [tuple(map(float, pair.split())) for pair in curve[1:].split("L")]
    height = {each.text: float(each.get("y")) for each in elements if each.tag.endswith("text")}
    assert height["B+15"] < corners[0][1] < height["even"] < corners[1][1] == corners[2][1]
    stones = [(float(e.get("cx")), float(e.get("cy"))) for e in elements if e.get("cx")]
    assert stones.count(pytest.approx(corners[1], abs=0.1)) == 1


@pytest.mark.parametrize("command", [None, KATAGO])
def test_progress_names_the_move_in_hand_and_never_goes_back(command):
    record, reports = record_of(GAME if command else SMALL), []
    options = options_for(record, (), False, command, None)
    with KataGo(KATAGO) as katago:
        study(record, options, command and katago, lambda *report: reports.append(report))
    shares, moves, totals = zip(*reports, strict=True)
    assert all(a <= b + 1e-9 for a, b in pairwise(shares)) and 0.5 < shares[-1] <= 1
    assert set(totals) == {len(record.moves)} == {max(moves)}
