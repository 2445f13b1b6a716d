"""The reader of fates on GNU Go's problems of capture, life and death, beside GNU Go.

A third of the problems is held out: no constant and no choice of method has been tuned on it.
"""

import re
import tempfile
import zlib
from collections import defaultdict
from statistics import mean, median

from common import gnugo, labelled, table
from duel import OTHER, Peer, code, timed

from goconnect import Board, read_fate

COMMANDS = {
    (True, "kill"): "attack",
    (True, "save"): "defend",
    (False, "kill"): "owl_attack",
    (False, "save"): "owl_defend",
}


def is_held_out(case):
    return zlib.crc32(case["id"].encode()) % 3 == 0


def is_right(expected, answer):
    """The two kinds of ko count as one."""
    return any(re.fullmatch(expected, re.sub("^[23]", ko, answer)) for ko in "23")


def ask(board, case):
    """Return the reader's answer, as its GTP command gives it."""
    owner = "black" if case["stone"] in case["black"] else "white"
    mover = owner if case["aim"] == "save" else OTHER[owner]
    reading = read_fate(board, case["stone"], to_play=mover, chain=case["chain"])
    move = next(iter(reading.line), None) or "PASS"
    return "0" if code(reading) == "0" else f"{code(reading)} {move}"


def results(cases, peer):
    """Yield each case with both answers and both times."""
    for case in cases:
        board = Board(case["size"], black=case["black"], white=case["white"], ko=case.get("ko"))
        peer.set_up(board)
        command = f"{COMMANDS[case['chain'], case['aim']]} {case['stone']}"
        theirs, their_time = timed(peer.engine.ask, command)
        yield case, *timed(ask, board, case), " ".join(theirs.split()[:2]), their_time


def main(cases, peer):
    scores, times = defaultdict(list), defaultdict(list)
    for case, ours, our_time, theirs, their_time in results(cases, peer):
        kind, expected = "chains" if case["chain"] else "groups", case["expected"]
        enclosed = ["groups, enclosed corners and sides"] * case["id"].startswith("ld_owl")
        row = [is_right(expected.split()[0], answer[0]) for answer in (ours, "1", theirs)]
        row += [is_right(expected, answer) for answer in (ours, theirs)]
        for name in (kind, *[f"{kind}, held out"] * is_held_out(case), *enclosed):
            scores[name].append(row)
        for name in (kind, *enclosed):
            times[name].append((our_time, their_time))
    table(
        ["problems", "cases", "verdicts", "always yes", "GNU Go", "with the move", "GNU Go"],
        *(
            [name, len(rows), *map(sum, zip(*rows, strict=True))]
            for name, rows in sorted(scores.items())
        ),
    )
    rows = []
    for name, pairs in sorted(times.items()):
        rows.append([name])
        for average in (median, mean):
            ours, theirs = map(average, zip(*pairs, strict=True))
            rows[-1] += [f"{ours * 1e3:.1f} ms", f"{theirs * 1e3:.1f} ms", f"{ours / theirs:.1f}"]
    table(["time", "median", "GNU Go", "ratio", "mean", "GNU Go", "ratio"], *rows)


if __name__ == "__main__":
    if found := labelled("fates.jsonl", "GNU Go's problems of life and death"):
        with tempfile.TemporaryDirectory() as scratch, gnugo("the problems") as engine:
            if engine:
                main(found, Peer(engine, scratch))
