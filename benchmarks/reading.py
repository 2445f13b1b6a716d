"""The reader on labelled problems, and against GNU Go on pairs of chains from real games."""

import re
import tempfile
from collections import Counter
from statistics import mean, median

from common import FOLDER, games, gnugo, labelled, table
from duel import OTHER, Peer, code, timed
from pairs import nearby_pairs

from goconnect import Board, connect, read
from goconnect.sgf.game import record_of
from training.games import FILE, amateur_games

PAIRS = 3000
RELIABLE = ("marked", "among-marked", "only-two")
COLUMNS = ["cases", "goconnect", "with the move", "GNU Go", "with the move"]


def answer(case, mover):
    """Return the reader's answer as GNU Go would give it."""
    board = Board(case["size"], black=case["black"], white=case["white"], ko=case.get("ko"))
    reading = read(board, case["a"], case["b"], to_play=mover)
    return "0" if code(reading) == "0" else f"{code(reading)} {reading.move or 'PASS'}"


def scores(expected, *answers):
    """Return, for each answer, whether its code is right and whether all of it is."""
    patterns = (expected.split()[0], 1), (expected, None)
    return [bool(re.fullmatch(p, each[:end])) for each in answers for p, end in patterns]


def tally(title, rows):
    groups = sorted({group for group, _ in rows})
    sums = [
        [sum(c) for c in zip(*([1, *r] for g, r in rows if g == group), strict=True)]
        for group in groups
    ]
    table([title, *COLUMNS], *([group, *row] for group, row in zip(groups, sums, strict=True)))


def suite(cases):
    rows = []
    for case in cases:
        owner = "black" if case["a"] in case["black"] else "white"
        ours = answer(case, owner if case["command"] == "connect" else OTHER[owner])
        result = {"0": "fails", "1": "works"}.get(case["expected"].split()[0], "by ko")
        right = scores(case["expected"], ours, case["gnugo_answer"])
        rows += [(f"{case['command']} {result}", right), ("total", right)]
    tally("suite", rows)


def lessons(cases):
    rows = []
    for case in cases:
        expected = f"1 ({'|'.join(case['moves'])})"
        right = scores(expected, answer(case, case["to_play"]), case["gnugo_answer"])
        rows.append(("more reliable" if case["chains"] in RELIABLE else "other", right))
    tally("lessons", rows)


def duel(pairs, peer):
    times, counts = {"goconnect": [], "GNU Go": []}, Counter()
    for board, colour, a, b in pairs:
        for mover in OTHER:
            peer.set_up(board)
            (theirs, _), spent = timed(peer.ask, colour, a, b, mover)
            times["GNU Go"].append(spent)
            reading, spent = timed(read, board, a, b, to_play=mover)
            times["goconnect"].append(spent)
            both = {theirs, code(reading)}
            kind = "agree" if len(both) == 1 else "differ over a ko"
            if "?" in both:
                kind = "lost, as unknown"
            elif both == {"0", "1"}:
                side = mover if theirs == "0" else OTHER[mover]
                winner, how, _ = peer.play_out(board, colour, a, b, mover, side)
                claim = "a connection" if side == colour else "a cut"
                kind = (
                    f"won claiming {claim}, {how}" if winner == side else f"lost claiming {claim}"
                )
            counts[kind] += 1
    won, lost = (
        sum(n for kind, n in counts.items() if kind.startswith(w)) for w in ("won", "lost")
    )
    table(["verdicts", "questions"], *sorted(counts.items()), ["won to lost", f"{won} to {lost}"])
    rows = [
        [who, *(f"{f(t) * 1e3:.2f} ms" for f in (median, mean, max))] for who, t in times.items()
    ]
    ratios = (f(times["goconnect"]) / f(times["GNU Go"]) for f in (median, mean, max))
    table(["reader", "median", "mean", "slowest"], *rows, ["ratio", *(f"{r:.1f}" for r in ratios)])


def consistency(pairs):
    """Play each move that is said to work, and read again with the other side to play."""
    counts = Counter()
    for board, colour, a, b in pairs:
        for mover, aim in ((OTHER[colour], "cut"), (colour, "connected")):
            reading = read(board, a, b, to_play=mover)
            if reading.verdict == aim and reading.move:
                after = board.play(mover, reading.move)
                captured = not {a, b} <= set(after.stones(colour))
                counts[
                    aim, aim if captured else read(after, a, b, to_play=OTHER[mover]).verdict
                ] += 1
    rows = []
    for aim, opposite in (("cut", "connected"), ("connected", "cut")):
        total, flips = sum(n for key, n in counts.items() if key[0] == aim), counts[aim, opposite]
        rows.append([aim, total, f"{flips} ({flips / max(total, 1):.1%})"])
    table(["verdict", "with a move", "the opposite after that move"], *rows)


def captures(pairs):
    answers = [timed(connect, board, [a, b], captures=True) for board, _, a, b in pairs]
    times = [f"{f([spent for _, spent in answers]) * 1e3:.2f} ms" for f in (median, max)]
    row = [len(pairs), sum(found.exact for found, _ in answers), *times]
    table(["pairs with `captures=True`", "exact", "median", "slowest"], row)


def positions():
    """Return the amateur games that no fit has seen, or else the folder's SGF games."""
    if (FOLDER / FILE).exists():
        return amateur_games(FOLDER, "measuring")
    records = map(record_of, games().values())
    return [[record.position(move) for move in range(len(record.moves) + 1)] for record in records]


if __name__ == "__main__":
    if cases := labelled("reading.jsonl", "GNU Go's suite of connection problems"):
        suite(cases)
    if cases := labelled("lessons.jsonl", "the lessons"):
        lessons(cases)
    drawn = nearby_pairs(positions(), PAIRS, seed=1)
    with tempfile.TemporaryDirectory() as scratch, gnugo("the duel") as engine:
        if engine:
            duel(drawn, Peer(engine, scratch))
    consistency(drawn)
    captures(drawn)
