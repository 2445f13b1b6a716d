import os
import sys
import threading
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from runs import CUT, DONE, fill, statuses, tree
from support import slow

from goconnect import annotate_files
from goconnect.bulk import work, workers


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
    assert "KeyError" in workers._result(future, None).fault


def test_an_executor_that_cancels_a_game_and_forgets_the_others(tmp_path):
    class Closing(Executor):
        closing = None

        def submit(self, *_):
            future = Future()
            if not self.closing:
                self.closing = threading.Timer(0.1, future.cancel)
                self.closing.start()
            return future

    fill(tmp_path / "in", {"a.sgf": CUT * 5})
    assert statuses(tmp_path / "in", tmp_path / "out", executor=Closing(), jobs=1)
    assert tree(tmp_path / "out") == {"a.sgf": DONE * 5}


@pytest.fixture
def client():
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "threads_per_worker": 1, "host": "127.0.0.1"}
    with (
        distributed.LocalCluster(dashboard_address=None, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


@slow
def test_on_a_dask_cluster(client, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "pool_of", None)
    fill(tmp_path / "in", {"a.sgf": CUT * 3, "b.sgf": CUT})
    found = statuses(tmp_path / "in", tmp_path / "out", executor=client.get_executor())
    assert found == {"a.sgf": "done", "b.sgf": "done"}
    assert tree(tmp_path / "out") == {"a.sgf": DONE * 3, "b.sgf": DONE}


@slow
@pytest.mark.parametrize(("closed", "after"), [("client", 0), ("client", 2), ("cluster", 2)])
def test_a_run_goes_on_locally_when_its_dask_cluster_closes(client, closed, after, tmp_path):
    fill(tmp_path / "in", {f"{n}.sgf": CUT for n in range(12)})
    executor = client.get_executor(pure=False)
    results = annotate_files(
        tmp_path / "in", tmp_path / "out", executor=executor, jobs=1, fast=True
    )
    before = [next(results) for _ in range(after)]
    (client if closed == "client" else client.cluster).close()
    later = list(results)
    assert [result.status for result in before + later] == ["done"] * 12
    assert not any(result.warnings for result in before)
    assert any("broke down" in warning for result in later for warning in result.warnings)
    assert tree(tmp_path / "out") == {f"{n}.sgf": DONE for n in range(12)}
