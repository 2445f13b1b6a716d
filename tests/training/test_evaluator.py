"""The evaluator's two commands, on a tiny network that learns from a stand-in for the teacher."""

import json
import lzma

import numpy as np
import pytest

pytest.importorskip("torch")
pytest.importorskip("onnx")

import torch
from support import needs_c

from goconnect.base.colours import BLACK
from goconnect.solvers.evaluation.network import evaluate
from training.evaluator import __main__ as command
from training.evaluator import export, fitting
from training.games import positions_of

pytestmark = needs_c
TINY = [
    "--positions",
    "300",
    "--samples",
    "1600",
    "--batch",
    "8",
    "--channels",
    "32",
    "--depth",
    "1",
]


class StandIn(torch.nn.Module):
    """To it every stone is alive, and nothing else counts."""

    labelled = 0

    def __init__(self, path):
        super().__init__()
        self.stem = torch.nn.Linear(1, 1)

    def on(self, device):
        return self

    def at_even_komi(self, bits, guess):
        StandIn.labelled += len(bits)
        owners = ((bits >> 1 & 1) - (bits >> 2 & 1)).float()
        return torch.zeros(len(bits), bits[0].numel() + 1), owners.sum((1, 2)), owners


@pytest.fixture
def arguments(data_of, record, tmp_path, monkeypatch):
    torch.set_num_threads(1)
    monkeypatch.setattr(command, "Teacher", StandIn)
    monkeypatch.setattr(command, "DEVICE", "cpu")
    monkeypatch.setattr(fitting, "WARM_UP", 5)
    data = data_of([record] * 3)
    others = "\n".join(json.dumps(record | {"id": name}) for name in "abc").encode()
    for name in ("ladder", "professional"):
        (data / f"{name}.jsonl.xz").write_bytes(lzma.compress(others))
    return [str(data), str(tmp_path), "--teacher", __file__, *TINY]


def test_a_broken_fit_resumes_and_its_export_has_learnt(arguments, record, tmp_path, monkeypatch):
    with monkeypatch.context() as broken, pytest.raises(ZeroDivisionError):
        broken.setattr(command, "fit", lambda *_: 1 / 0)
        command.main(arguments)
    labelled = StandIn.labelled
    command.main(arguments)
    assert StandIn.labelled == labelled > 200

    graph = tmp_path / "tiny.onnx"
    export.main([arguments[0], str(tmp_path / "evaluator.pt"), str(graph), "--positions", "8"])
    position = positions_of(record)[-1]
    (found,) = evaluate([(position, BLACK)], graph)
    stones = np.frombuffer(position.cells, np.int8)
    assert (found.ownership * stones)[stones != 0].mean() > 0.5


def test_a_file_that_is_no_network_is_refused_in_one_line(data, tmp_path):
    with pytest.raises(SystemExit, match="cannot read"):
        command.main([str(data), str(tmp_path), "--teacher", __file__])
    with pytest.raises(SystemExit, match="does not hold the evaluator's weights"):
        export.main([str(data), __file__, str(tmp_path / "a.onnx")])
