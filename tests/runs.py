"""Small games and folders for the tests of runs over files."""

import re
from concurrent.futures import Executor, Future, ThreadPoolExecutor

from support import SAMPLES

from goconnect import annotate, annotate_files, load
from goconnect.review.pipeline import study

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


MOVES = re.findall(rb";[BW]\[[a-i]{2}\]", (SAMPLES / "game-9x9.sgf").read_bytes())


def game(number, moves=12):
    """Return a short game. No two numbers up to 20 give the same moves or players."""
    line = b"".join((MOVES * 2)[number : number + moves])
    return b"(;SZ[9]EV[%d]PB[b%d]PW[w%d]%s)\n" % (number, number, number, line)


def fresh(data, **options):
    """Return what a first run writes."""
    return b"".join(annotate(each, **{"fast": True} | options).to_sgf() for each in load(data))


def watch(monkeypatch, stop_after=None, with_store=True):
    """Return the list to which this process adds the number of each game that it reviews."""

    def watched(record, *rest):
        if len(reviewed) == stop_after:
            raise KeyboardInterrupt
        findings = study(record, *rest)
        reviewed.append(int(record.text("EV") or 0))
        return findings

    reviewed = []
    if not with_store:
        monkeypatch.setattr("goconnect.bulk.workers.recalled", lambda key: None)
    monkeypatch.setattr("goconnect.bulk.work.study", watched)
    monkeypatch.setattr("goconnect.base.pools.ProcessPoolExecutor", _AtOnce)
    return reviewed


class _AtOnce(Executor):
    def __init__(self, *_, **__):
        pass

    def submit(self, call, *arguments):
        future = Future()
        future.set_result(call(*arguments))
        return future
