"""What the benchmarks share: the games, the clock, and the peers.

A benchmark's first argument is a folder of SGF games, `sgf_samples/` by default.
Labelled sets are looked for in the same folder, and what needs one is skipped without it.
"""

import contextlib
import json
import random
import shutil
import sys
import time
from functools import cache
from importlib.util import find_spec
from itertools import combinations
from pathlib import Path
from statistics import median

import networkx as nx
from networkx.algorithms.approximation import steiner_tree

from goconnect import Board, GoConnectError, connect_all, load
from goconnect.apps.gtp.engine import Engine
from goconnect.board.board import position_of

ROOT = Path(__file__).resolve().parents[1]
FOLDER = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "sgf_samples"
FEWEST_MOVES = 30

sys.path.append(str(ROOT))  # for what the benchmarks share with training/


@cache
def games():
    """Return the first game of each readable file that has enough moves, by its path."""
    found = {}
    for path in sorted(
        (FOLDER / "games" if (FOLDER / "games").is_dir() else FOLDER).rglob("*.sgf")
    ):
        with contextlib.suppress(GoConnectError):
            if len((game := load(path)[0]).moves) >= FEWEST_MOVES:
                found[path] = game
    if not found:
        sys.exit(f"{FOLDER} holds no SGF game of {FEWEST_MOVES} moves or more.")
    return found


def labelled(name, purpose):
    """Return the records of a labelled set; or none, with one line that says what is skipped."""
    if not (FOLDER / name).exists():
        print(f"Skipped {purpose}: it needs {name} in {FOLDER}.\n")
        return []
    return [json.loads(line) for line in (FOLDER / name).read_text().splitlines()]


def installed(module, purpose, extra="bench"):
    if not find_spec(module):
        print(f"Skipped {purpose}: it needs pip install '.[{extra}]'.\n")
    return bool(find_spec(module))


def gnugo(purpose):
    """Return GNU Go for a `with` block, which gives None if it is not installed."""
    if program := shutil.which("gnugo") or shutil.which("gnugo", path="/usr/games"):
        return Engine(f"{program} --mode gtp")
    print(f"Skipped {purpose}: it needs GNU Go.\n")
    return contextlib.nullcontext()


@cache
def problems():
    """Return the problems of steiner.jsonl, or else like ones from the largest games."""
    if (FOLDER / "steiner.jsonl").exists():
        records = labelled("steiner.jsonl", "")
        return [r | {"board": Board(black=r["black"], white=r["white"])} for r in records]
    rng, found = random.Random(0), []
    side = max(game.board(0).cols for game in games().values())
    largest = [game for game in games().values() if game.board(0).cols == side]
    for _ in range(120):
        game, colour = rng.choice(largest), rng.choice(["black", "white"])
        board = game.board(rng.randint(len(game.moves) // 5, len(game.moves) * 4 // 5))
        parts = [[str(stone) for stone in part.stones] for part in connect_all(board, colour).parts]
        stones = max(parts, key=len, default=[])
        choices = [rng.sample(stones, count) for count in (2, 3, 4) if count < len(stones)]
        found += [
            {"board": board, "colour": colour, "stones": some, "all_chains": some is stones}
            for some in (*choices, stones)
            if len(some) > 1
        ]
    if not any(len(problem["stones"]) == 2 for problem in found):
        sys.exit(f"The games in {FOLDER} have too few chains to connect.")
    return found


def seconds(call, *arguments, runs=5, **options):
    """Return the median time of a call."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        call(*arguments, **options)
        times.append(time.perf_counter() - start)
    return median(times)


def unit_edges(problem):
    """Return the edges and terminals of the exact reduction that the peers need."""
    board = problem["board"]
    grid, cells, _ = position_of(board)
    near, points = grid.neighbours, range(len(cells))
    edges = [(p, q) for p in points if not cells[p] for q in near[p] if q > p and not cells[q]]
    named, terminals = set(grid.indices(problem["stones"])), []
    for chain in board.chains(problem["colour"]):
        stones = [row * grid.cols + col for row, col in chain]
        liberties = {q for p in stones for q in near[p] if not cells[q]}
        if named.isdisjoint(stones):
            edges += combinations(liberties, 2)
        else:
            terminals.append(stones[0])
            edges += [(stones[0], q) for q in liberties]
    return edges, terminals


def networkx_moves(problem):
    """Return networkx's approximate answer, graph building included."""
    edges, terminals = unit_edges(problem)
    graph = nx.Graph(edges)
    graph.remove_nodes_from(set(graph) - nx.node_connected_component(graph, terminals[0]))
    return steiner_tree(graph, terminals).number_of_edges() - len(terminals) + 1


def networkx_query():
    """Return the median time of networkx on the problems with two stones."""
    pairs = [problem for problem in problems() if len(problem["stones"]) == 2]
    return median(seconds(networkx_moves, problem, runs=3) for problem in pairs)


def side_by_side(calls, inputs):
    """Return each call's times. They take turns, so that a busy moment slows them all alike."""
    times = [[seconds(call, given) for call in calls] for given in inputs]
    return list(zip(*times, strict=True))


def table(*rows):
    """Print a Markdown table whose first row is its head."""
    for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]):
        print("| " + " | ".join(map(str, row)) + " |")
    print()
