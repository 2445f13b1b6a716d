"""The reader on the suite of connection problems, and against GNU Go on pairs from real games."""

import re
import shutil
import tempfile
import time
from collections import Counter
from statistics import mean, median

from common import games, labelled, table

from goconnect import Board, GoConnectError, connect, read, save
from goconnect.apps.gtp.analysis import gnugo_code
from goconnect.apps.gtp.engine import Engine
from goconnect.board.board import position_of
from goconnect.sgf.game import game_of
from goconnect.sgf.record import Record
from training.pairs import nearby_pairs

PAIRS, LONGEST_FIGHT = 1000, 80
OTHER = {"black": "white", "white": "black"}


def code(reading):
    return "?" if reading.verdict == "unknown" else str(gnugo_code(reading))


def suite(cases):
    counts = Counter()
    for case in cases:
        board = Board(case["size"], black=case["black"], white=case["white"], ko=case["ko"])
        owner = "black" if case["a"] in case["black"] else "white"
        reading = read(
            board,
            case["a"],
            case["b"],
            to_play=owner if case["command"] == "connect" else OTHER[owner],
        )
        ours = "0" if code(reading) == "0" else f"{code(reading)} {reading.move or 'PASS'}"
        expected = case["expected"].split()[0]
        kind = f"{case['command']} " + {"0": "fails", "1": "works"}.get(expected, "by ko")
        for group in (kind, "total"):
            counts[group, "cases"] += 1
            for who, answer in (("goconnect", ours), ("GNU Go", case["gnugo_answer"])):
                counts[group, who] += bool(re.fullmatch(expected, answer[0]))
                counts[group, f"{who}, with the move"] += bool(
                    re.fullmatch(case["expected"], answer)
                )
    columns = ["cases", "goconnect", "goconnect, with the move", "GNU Go", "GNU Go, with the move"]
    groups = sorted({group for group, _ in counts})
    table(["class", *columns], *([group, *(counts[group, c] for c in columns)] for group in groups))


def timed(call, *arguments, **options):
    start = time.perf_counter()
    return call(*arguments, **options), time.perf_counter() - start


def ask_gnugo(colour, a, b, mover):
    return [
        *gnugo.ask(f"{'connect' if mover == colour else 'disconnect'} {a} {b}").split(),
        "PASS",
    ][:2]


def play_out(board, colour, a, b, mover, our_side):
    """Return the side that wins, and how. An engine that finds no move for its side gives up."""
    moves = []
    while len(moves) < LONGEST_FIGHT and moves[-2:] != ["PASS", "PASS"]:
        if not {a, b} <= set(board.stones(colour)):
            break
        if connect(board, [a, b]).moves == 0:
            return colour, "on the board", moves
        if mover == our_side:
            reading = read(board, a, b, to_play=mover)
            result, move = code(reading), str(next(iter(reading.line), None) or "PASS")
        else:
            result, move = ask_gnugo(colour, a, b, mover)
        if result in "0?":
            return OTHER[mover], "by giving up", moves
        try:
            board = board.play(mover, move)
        except GoConnectError:
            return OTHER[mover], "by an illegal move", [*moves, move]
        gnugo.ask(f"play {mover} {move}")
        moves.append(move)
        mover = OTHER[mover]
    return OTHER[colour], "on the board", moves


def duel(pairs, folder):
    ours, theirs, counts = [], [], Counter()
    for number, (board, colour, a, b) in enumerate(pairs):
        for mover in OTHER:
            save(
                game_of(Record.of_position(position_of(board))),
                f"{folder}/position.sgf",
                force=True,
            )
            gnugo.ask(f"loadsgf {folder}/position.sgf")
            gnugo.ask("clear_cache")
            (peer, _), spent = timed(ask_gnugo, colour, a, b, mover)
            theirs.append(spent)
            reading, spent = timed(read, board, a, b, to_play=mover)
            ours.append(spent)
            both = {peer, code(reading)}
            kind = "agree" if len(both) == 1 else "unknown" if "?" in both else "differ over a ko"
            if both == {"0", "1"}:
                side = mover if peer == "0" else OTHER[mover]
                winner, how, moves = play_out(board, colour, a, b, mover, side)
                kind = f"differ; {'goconnect' if winner == side else 'GNU Go'} wins {how}"
                if winner != side:
                    print(
                        f"Lost pair {number}, {colour} {a} {b}, as {side}, {mover} first:", *moves
                    )
            counts[kind] += 1
    print()
    table(["verdicts", "questions"], *sorted(counts.items()))
    rows = [
        [who, *(f"{f(times) * 1e3:.2f} ms" for f in (median, mean, max))]
        for who, times in (("goconnect", ours), ("GNU Go", theirs))
    ]
    table(["reader", "median", "mean", "slowest"], *rows)


def captures(pairs):
    answers = [timed(connect, board, [a, b], captures=True) for board, _, a, b in pairs]
    times = [spent for _, spent in answers]
    row = [
        len(pairs),
        sum(found.exact for found, _ in answers),
        *(f"{f(times) * 1e3:.2f} ms" for f in (median, max)),
    ]
    table(["pairs with `captures=True`", "exact", "median", "slowest"], row)


if cases := labelled("reading.jsonl", "the suite of connection problems"):
    suite(cases)
drawn = nearby_pairs(list(games().values()), PAIRS, seed=1, half=1)
captures(drawn)
if program := shutil.which("gnugo") or shutil.which("gnugo", path="/usr/games"):
    with tempfile.TemporaryDirectory() as scratch, Engine(f"{program} --mode gtp") as gnugo:
        duel(drawn, scratch)
else:
    print("Skipped the duel: it needs GNU Go.")
