"""The fit of the estimate of ownership, and the C network against its twin."""

import json

import numpy as np
import pytest

pytest.importorskip("torch")

import torch
from support import fake_katago, needs_c

from goconnect.base.colours import BLACK, WHITE
from goconnect.board.symmetries import standard_board
from goconnect.review.judges.katago.engine import KataGo
from goconnect.solvers.reading.kernel import WEIGHTS
from goconnect.solvers.reading.ownership import ownership
from training.checkpoints import Checkpoint
from training.games import positions_of
from training.ownership import fitting
from training.ownership.__main__ import main
from training.ownership.labels import Label, labels_in, new_labels
from training.reader.batches import inputs_of
from training.reader.model import Network

pytestmark = needs_c


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    torch.set_num_threads(1)
    monkeypatch.setattr(fitting, "CHECKPOINTS", 4)


@torch.no_grad()
def test_the_c_network_gives_its_twins_ownership(record):
    twin = Network.from_bytes((WEIGHTS / "ownership.weights").read_bytes())
    for colour in (BLACK, WHITE):
        position, _ = standard_board(positions_of(record)[-1], colour)
        sample = fitting.sample_of(Label(position, BLACK, np.zeros(361)))
        expected = (twin(inputs_of([sample], [0])).policy[0, :-1] / 2).tanh().numpy()
        errors = abs(expected - ownership(position, BLACK))
        assert errors.mean() < 0.02 and errors.max() < 0.15


def test_a_tiny_fit_learns_and_resumes(record, tmp_path, monkeypatch):
    class Stopped(Checkpoint):
        def save(self, *arguments):
            super().save(*arguments)
            raise KeyboardInterrupt

    labels, settings = labels_in(record, 10), fitting.Settings(1, 160, 2, 0.03)
    whole, broken = tmp_path / "whole.weights", tmp_path / "broken.weights"
    fitting.fit(settings, labels, [], labels, Checkpoint(whole, {}))
    with pytest.raises(KeyboardInterrupt):
        fitting.fit(settings, labels, [], labels, Stopped(broken, {}))
    fitting.fit(settings, labels, [], labels, Checkpoint(broken, {}))
    assert broken.read_bytes() == whole.read_bytes()
    samples = list(map(fitting.sample_of, labels))
    _, wrong = fitting.errors(Network.from_bytes(whole.read_bytes()), samples, [0] * len(samples))
    assert wrong < 0.01


def test_katago_labels_each_position_once(record, tmp_path, monkeypatch):
    monkeypatch.setenv("FAKE_KATAGO_LOG", str(log := tmp_path / "log"))
    for _ in range(2):
        with KataGo(fake_katago("A1", "B19")) as katago:
            labels = new_labels([record | {"komi": 6.5}] * 2, katago, tmp_path / "labels")
    assert len(labels) == sum("initialStones" in json.loads(x) for x in log.open()) == 10
    for _, mover, values in labels:
        assert values.nonzero()[0].tolist() == [18 * 19 + 1]
        assert values.sum() == (1 if mover == BLACK else -1)


def test_the_command_writes_weights_to_its_folder(data, tmp_path, capsys):
    main([str(data), str(tmp_path), "--samples", "24"])
    assert Network.from_bytes((tmp_path / "ownership.weights").read_bytes()).blocks == 8
    assert "To ship the result" in capsys.readouterr().out
