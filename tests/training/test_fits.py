"""Tiny fits of the readers: that they learn, what they write, how they resume, what they refuse."""

import contextlib
import importlib
import lzma
import os
import random
import shlex
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import pytest

pytest.importorskip("torch")

import torch
from support import ROOT, needs_c

from goconnect.solvers.reading.kernel import WEIGHTS
from training.checkpoints import Checkpoint
from training.games import positions_of
from training.reader import fitting as reader
from training.reader import worker
from training.reader.losses import losses
from training.reader.model import Network as ReaderNetwork
from training.reader.replay import ReplayBuffer

# Runs a command, and kills it when its third checkpoint is written but not yet in place.
KILLED = """
import importlib, itertools, os, signal, sys
saved = itertools.count(1)
def watch(event, arguments):
    if event == "os.rename" and str(arguments[1]).endswith(".checkpoint") and next(saved) == 3:
        os.kill(os.getpid(), signal.SIGKILL)
sys.addaudithook(watch)
importlib.import_module(sys.argv[1]).main(sys.argv[2:])
"""


class Command(NamedTuple):
    module: str
    options: list[str]
    other_options: list[str]
    shipped: Path

    def run(self, data, output, *options):
        main = importlib.import_module(self.module).main
        main([str(data), str(output), *self.options, *options])

    def refusal(self, *arguments):
        with pytest.raises(SystemExit) as ending:
            self.run(*arguments)
        assert ending.value.code.startswith("error: ") and "\n" not in ending.value.code
        return ending.value.code


READER = Command(
    "training.reader.__main__",
    ["--samples", "120", "--workers", "1"],
    ["--samples", "100"],
    WEIGHTS / "links.weights",
)
FATES = READER._replace(
    options=["--goal", "fates", "--start", str(READER.shipped), *READER.options],
    shipped=WEIGHTS / "fates.weights",
)
pytestmark = needs_c


@pytest.fixture(autouse=True)
def one_thread():
    """As the commands do: on small batches, more threads only wait for each other."""
    torch.set_num_threads(1)


@pytest.fixture(scope="module")
def finished(data, tmp_path_factory):
    """Return a function that gives a copy of the output folder of a command's unbroken fit."""
    folders = {}

    def folder_of(command):
        if command.module not in folders:
            shipped, output = command.shipped.read_bytes(), tmp_path_factory.mktemp("fit") / "new"
            command.run(data, output)
            assert command.shipped.read_bytes() == shipped
            folders[command.module] = output
        return shutil.copytree(folders[command.module], tmp_path_factory.mktemp("copy") / "a fit")

    return folder_of


def files_in(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for path in folder.rglob("*.*")
        if path.is_file()
    }


def test_a_tiny_reader_learns(record, tmp_path, monkeypatch):
    """The shipped network plays, so that even these few samples have something to teach."""
    from training.reader.links.self_play import self_play  # it needs the kernel

    def run(task):
        return self_play([positions_of(record)], READER.shipped.read_bytes(), *task[1:])

    monkeypatch.setattr(worker, "start_pool", lambda *_: ThreadPoolExecutor(1))
    monkeypatch.setattr(worker, "run", run)
    settings = reader.Settings(
        1, 120, reuse=20, batch_size=16, batches_per_step=1, learning_rate=0.05
    )
    checkpoint = Checkpoint(tmp_path / "tiny.weights", {})
    reader.fit(settings, None, checkpoint, workers=1)
    buffer = ReplayBuffer(tmp_path / "tiny.replay", checkpoint.state["shards"])
    assert len(buffer) >= 120

    def errors(network):
        rng, total = random.Random(0), 0
        for _ in range(20):
            inputs, spot_targets, targets = buffer.batch(32, rng)
            output = network(inputs)
            value = (output.value.sigmoid() - targets[:, 0]).square().sum()
            total += torch.stack([value, losses(output, spot_targets, targets)[1]])
        return total

    fitted = ReaderNetwork.from_bytes(checkpoint.weights.read_bytes())
    value, policy = errors(fitted) / errors(ReaderNetwork(1))
    assert value < 0.8 and policy < 0.8


def test_a_fit_of_fates_starts_from_other_weights_and_from_labels(data, tmp_path):
    FATES.run(data, tmp_path)
    assert ReaderNetwork.from_bytes((tmp_path / "fates.weights").read_bytes()).blocks == 6
    first, last = (ReplayBuffer(tmp_path / "fates.replay", shards) for shards in (1, 3))
    visits = [
        b.batch(20, random.Random(0), old)[1][..., 3].sum()
        for b, old in ((first, 0), (last, len(first)))
    ]
    assert visits[0] == 0 < visits[1]
    assert "cannot start from" in FATES.refusal(data, tmp_path, "--start", __file__)


@pytest.mark.skipif(os.name != "posix", reason="it needs SIGKILL")
def test_a_killed_fit_resumes_and_equals_an_unbroken_one(data, finished, tmp_path, capsys):
    arguments = [sys.executable, "-c", KILLED, READER.module, data, tmp_path, *READER.options]
    process = subprocess.Popen(arguments, cwd=ROOT, stdout=subprocess.PIPE, start_new_session=True)
    try:
        process.communicate(timeout=120)  # a worker that outlived it would hold the pipe open
    finally:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    assert process.returncode == -signal.SIGKILL
    kept = {path: path.stat().st_mtime_ns for path in tmp_path.glob("*.replay/0000[01].shard")}
    assert len(kept) == 2

    READER.run(data, tmp_path)
    first, second, *_ = capsys.readouterr().out.splitlines()
    assert first.startswith("Resuming the fit")
    assert 0 < int(first.split()[-1].rstrip("%.")) < int(second.partition("%")[0])
    assert kept == {path: path.stat().st_mtime_ns for path in kept}
    resumed, unbroken = files_in(tmp_path), files_in(finished(READER))
    assert resumed.keys() == unbroken.keys()
    different = [path.suffix for path in resumed if resumed[path] != unbroken[path]]
    assert different == [".checkpoint"]  # which holds the time taken


def test_a_finished_fit_says_so_and_how_to_ship_it(data, finished, capsys):
    output = finished(READER)
    before, weights = files_in(output), output / READER.shipped.name
    weights.unlink()
    capsys.readouterr()
    READER.run(data, output)
    first, second, *_ = capsys.readouterr().out.splitlines()
    assert first == f"The fit of {weights} is already finished."
    assert shlex.split(second)[-3:] == ["cp", str(weights), str(READER.shipped.parent)]
    assert files_in(output) == before


def test_a_checkpoint_with_other_settings_is_refused(data, data_of, record, finished):
    output = finished(READER)
    before = files_in(output)
    assert "other settings (samples " in READER.refusal(data, output, *READER.other_options)
    assert "other settings (data " in READER.refusal(data_of([record] * 4), output)
    assert files_in(output) == before


def test_more_samples_extend_a_finished_fit(data, finished, capsys):
    output = finished(READER)
    before = files_in(output)
    capsys.readouterr()
    READER.run(data, output, "--samples", "480")
    assert "at 25%" in capsys.readouterr().out.splitlines()[0]
    changed = {path.suffix for path, old in before.items() if files_in(output)[path] != old}
    assert changed == {".weights", ".checkpoint"} and len(files_in(output)) > len(before)


def test_a_damaged_checkpoint_is_refused(data, finished):
    output = finished(READER)
    (path,) = output.glob("*.checkpoint")
    path.write_bytes(path.read_bytes()[:5000])
    assert "is not a checkpoint" in READER.refusal(data, output)


def test_a_damaged_shard_is_refused(finished):
    folder = finished(READER) / "links.replay"
    (folder / "00001.shard").write_bytes((folder / "00001.shard").read_bytes()[:-100])
    with pytest.raises(ValueError, match=r"00001\.shard is missing or damaged"):
        ReplayBuffer(folder, 2)


def test_a_bad_output_folder_is_refused(tmp_path, data_of):
    unusable = data_of([])  # so that no fit could start, even if the folder were accepted
    assert "inside the package" in READER.refusal(unusable, READER.shipped.parent)
    (tmp_path / "file").touch()
    assert "cannot write" in READER.refusal(unusable, tmp_path / "file")


def test_bad_data_is_refused(data_of, record, tmp_path):
    path, output = tmp_path / "amateur.jsonl.xz", tmp_path / "output"
    assert "cannot read" in READER.refusal(tmp_path, output)
    for content, message in [
        (b"plain text", "not a whole xz file"),
        (lzma.compress(b"{}\n" * 3)[:-8], "not a whole xz file"),
        (lzma.compress(b"no JSON\n" * 3), "line 3 of"),
    ]:
        path.write_bytes(content)
        assert message in READER.refusal(tmp_path, output)
    assert "too few games" in READER.refusal(data_of([record] * 2), output)
    faults = [{"moves": []}, {"moves": [["B", "Z99"]] * 60}, {"handicap": None}, {"size": 9}]
    for game in [7, {}, *(record | fault for fault in faults)]:
        assert "line 3 of" in READER.refusal(data_of([record, record, game]), output)
    assert not output.exists()
