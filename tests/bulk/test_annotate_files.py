import gzip
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from support import SAMPLES, slow, tarred, zipped

from goconnect import GoConnectError, annotate, annotate_files, load
from goconnect.bulk import jobs, work, workers

CUT = b"(;SZ[9]AB[de][df][fe][ff]AW[ef][eg][eh][ei][ed][ec][eb];W[ee])"
DONE = annotate(load(CUT)[0], fast=True).to_sgf()
GIB = b"\\HS\n\\HE\n\\GS\nINI 0 1 0\nSTO 0 2 1 3 3\n\\GE\n"


def fill(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def tree(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def statuses(*arguments, **options):
    with ThreadPoolExecutor(1) as threads:
        results = annotate_files(*arguments, **{"fast": True, "executor": threads} | options)
        return {result.source.name: result.status for result in results}


def test_a_folder_of_every_kind_and_its_second_run(tmp_path):
    files = {"a.sgf": CUT, "a.gib": GIB, "b/c.sgf.gz": gzip.compress(CUT), "bad.sgf": b"(;B["}
    files |= {
        "._a.sgf": b"\0\5",
        "d.zip": zipped({"e/f.sgf": CUT}),
        "photos.zip": zipped({"x": b""}),
    }
    fill(tmp_path, files)
    names = ["a.sgf", "a.gib", "c.sgf.gz", "f.sgf"]
    for status in ("done", "skipped"):
        assert statuses(tmp_path, executor=None) == dict.fromkeys(names, status) | {
            "bad.sgf": "failed"
        }
    made = {name: data for name, data in tree(tmp_path).items() if name not in files}
    assert load(made.pop("a.gib.annotated.sgf"))[0].moves == load(GIB)[0].moves
    outputs = ["a.annotated.sgf", "b/c.annotated.sgf", "d.annotated/e/f.annotated.sgf"]
    assert made == dict.fromkeys(outputs, DONE)


def test_in_place_replaces_only_plain_sgf_and_skips_the_same_work(tmp_path):
    others = {"b.gib": GIB, "c.sgf": gzip.compress(CUT), "d.tar": tarred({"e.sgf": CUT})}
    fill(tmp_path, {"a.sgf": CUT} | others)
    assert set(statuses(tmp_path, in_place=True).values()) == {"done"}
    after = tree(tmp_path)
    assert (others | {"a.sgf": DONE, "c.annotated.sgf": DONE}).items() <= after.items()
    assert set(statuses(tmp_path, in_place=True).values()) == {"skipped"}
    assert tree(tmp_path) == after
    assert statuses(tmp_path, in_place=True, every_move=True)["a.sgf"] == "done"
    assert statuses(tmp_path / "b.gib", tmp_path / "b.gib", force=True) == {"b.gib": "failed"}


def test_an_output_that_is_not_ours_is_neither_replaced_nor_called_finished(tmp_path):
    fill(tmp_path, {"in/a.sgf": CUT, "out/a.sgf": b"mine"})
    assert statuses(tmp_path / "in", tmp_path / "out") == {"a.sgf": "failed"}
    assert tree(tmp_path / "out") == {"a.sgf": b"mine"}


def test_only_the_output_of_the_same_games_counts_as_finished(tmp_path):
    other = CUT.replace(b"W[ee]", b"W[aa]")
    fill(tmp_path, {"x/a.sgf": CUT, "y/a.sgf": other, "z/a.sgf": CUT * 2, "copy/a.sgf": DONE})
    found = [statuses(tmp_path / folder, tmp_path / "out")["a.sgf"] for folder in "xxyz"]
    assert found == ["done", "skipped", "failed", "failed"]
    assert tree(tmp_path / "out") == {"a.sgf": DONE}
    assert statuses(tmp_path / "out", tmp_path / "copy", strip=True) == {"a.sgf": "done"}
    assert load(tmp_path / "copy/a.sgf") == load(CUT)


def test_annotating_stripping_and_annotating_a_servers_record_in_place(tmp_path):
    fill(tmp_path, {"b.gib": GIB})
    for strip in (False, True, False):
        assert "failed" not in statuses(tmp_path, in_place=True, strip=strip).values()
    assert sorted(tree(tmp_path)) == ["b.annotated.sgf", "b.gib"]


def test_an_archive_beside_its_unpacked_folder(tmp_path):
    packed = zipped({"@@@@.sgf": CUT, "a.annotated.sgf": DONE}).replace(
        b"@@@@", "围棋".encode("gbk")
    )
    fill(tmp_path / "in", {"g.zip": packed, "g/围棋.sgf": CUT})
    statuses(tmp_path / "in", tmp_path / "out")
    assert tree(tmp_path / "out") == {"g.zip/围棋.sgf": DONE, "g/围棋.sgf": DONE}


def test_a_file_is_not_replaced_by_one_too_large_to_read(tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "MOST_BYTES", 200)
    fill(tmp_path, {"a.sgf": CUT})
    assert statuses(tmp_path, in_place=True) == {"a.sgf": "failed"}
    assert tree(tmp_path) == {"a.sgf": CUT}


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_no_member_is_written_outside_the_output_folder(pack, tmp_path):
    names = ["../../a.sgf", f"{tmp_path}/b.sgf", "..\\..\\c.sgf", "C:/d.sgf", "x/../../e.sgf"]
    fill(tmp_path, {"in/x.zip": pack(dict.fromkeys(names, CUT))})
    assert list(statuses(tmp_path / "in", tmp_path / "deep/out").values()) == ["done"] * 5
    assert len(tree(tmp_path / "deep/out/x")) == len(tree(tmp_path)) - 1 == 5


def test_a_bad_game_stays_in_its_collection(tmp_path):
    bad = b"(;SZ[9]  ;W[cundefined])"
    fill(tmp_path, {"a.sgf": CUT[:-1] + b"\n" + CUT + bad + CUT})
    (result,) = annotate_files(tmp_path / "a.sgf", in_place=True, fast=True)
    assert tree(tmp_path) == {"a.sgf": DONE * 2 + bad + b"\n" + DONE}
    assert "game 3: left as it is" in result.warnings[-1]


def test_an_output_that_cannot_be_written_is_reported_before_any_work(tmp_path, monkeypatch):
    monkeypatch.setattr(work, "study", None)
    fill(tmp_path, {"in/x/a.sgf": CUT, "out/x": b""})
    with pytest.raises(GoConnectError, match=r"cannot write .*Not a directory"):
        annotate_files(tmp_path / "in", tmp_path / "out/x/y")
    (result,) = annotate_files(tmp_path / "in", tmp_path / "out")
    assert "cannot write" in result.reason


def test_few_games_are_in_flight_and_a_collection_is_spread(tmp_path):
    flying, most = set(), []

    class Counting(ThreadPoolExecutor):
        def submit(self, call, *arguments):
            future = super().submit(lambda: time.sleep(0.003) or call(*arguments))
            flying.add(future)
            most.append(sum(not each.done() for each in flying))
            return future

    fill(tmp_path, {"a.sgf": CUT * 30})
    assert statuses(tmp_path, executor=Counting(1), jobs=2) == {"a.sgf": "done"}
    assert (len(most), 1 < max(most) <= 6) == (30, True)


def test_results_come_before_the_run_ends(tmp_path):
    fill(tmp_path, {f"{n:02}.sgf": CUT for n in range(20)})
    first = next(annotate_files(tmp_path, fast=True, jobs=1))
    assert first.output.read_bytes() == DONE
    assert len(tree(tmp_path)) == 21


@pytest.mark.skipif(sys.platform != "linux" or sys.version_info >= (3, 14), reason="needs fork")
@pytest.mark.parametrize("own_pool", [True, False])
def test_a_worker_that_dies_costs_one_file(own_pool, tmp_path, monkeypatch):
    def study(record, *rest):
        return os._exit(1) if record.text("PB") else real(record, *rest)

    real = work.study
    monkeypatch.setattr(work, "study", study)
    fill(tmp_path, {f"{n}.sgf": CUT for n in range(9)} | {"3.sgf": CUT + b"(;PB[deadly])" + CUT})
    executor = None if own_pool else ProcessPoolExecutor(2)
    results = list(annotate_files(tmp_path, fast=True, jobs=2, executor=executor))
    (failed,) = [result for result in results if result.status != "done"]
    assert (len(results), failed.source.name, "died" in failed.reason) == (9, "3.sgf", True)
    assert not failed.output.exists()


def test_any_error_of_an_executor_costs_one_file():
    future = Future()
    future.set_exception(KeyError("lost"))
    assert "KeyError" in str(workers._product(future))


@slow
def test_on_a_dask_cluster(tmp_path):
    distributed = pytest.importorskip("distributed")
    fill(tmp_path / "in", {"a.sgf": CUT * 3, "b.sgf": CUT})
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with distributed.Client(dashboard_address=None, **options) as client:
        found = statuses(tmp_path / "in", tmp_path / "out", executor=client.get_executor())
    assert found == {"a.sgf": "done", "b.sgf": "done"}
    assert tree(tmp_path / "out") == {"a.sgf": DONE * 3, "b.sgf": DONE}


@slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_a_run_that_is_killed_ends_the_same_when_started_again(tmp_path):
    game = (SAMPLES / "game-13x13.sgf").read_bytes()
    fill(tmp_path / "in", {f"{n}.sgf": game for n in range(40)})
    command = [sys.executable, "-m", "goconnect", "annotate", "in", "-o", "out", "--fast"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as first:
        while len(list(tmp_path.glob("out/*.sgf"))) < 5 and first.poll() is None:
            time.sleep(0.005)
        first.send_signal(signal.SIGKILL)
        first.communicate(timeout=30)  # the pipe closes only when the workers have gone too
    second = subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, text=True)
    assert "skipped" in second.stderr
    expected = annotate(load(game)[0], fast=True).to_sgf()
    assert tree(tmp_path / "out") == {f"{n}.sgf": expected for n in range(40)}
