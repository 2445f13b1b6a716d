"""A strong KataGo network as the referee, with a file that keeps its evaluations."""

import argparse
import hashlib
import json
from math import isqrt
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from common import FOLDER

from goconnect.base.points import sized
from goconnect.review.judges.katago.engine import lead_of, table_of
from goconnect.review.judges.katago.queries import from_bottom
from training.games import size_of
from training.teacher import KATAGO_HELP, Teacher

TABLES = "ownership", "policy"


def referee_parser(doc):
    parser = argparse.ArgumentParser(description=doc)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, default=FOLDER, help="holds the games; it comes first")
    add("--referee", metavar="COMMAND", help=KATAGO_HELP)
    add("--cache", metavar="FILE", type=Path, help="keeps its evaluations, so that a rerun resumes")
    return parser


class Ruling(NamedTuple):
    """What the better move gives the mover, against the move played."""

    points: float
    ownership: float  # the mean over the stones at stake, on a scale from -1 to 1


def owner_of(point, evaluation):
    """Return whose a point is, from -1 for White to 1 for Black."""
    (row, col), size = point, isqrt(len(evaluation["ownership"]))
    return evaluation["ownership"][(size - 1 - row) * size + col]


class Referee:
    """It takes one evaluation of each position, without search. Use it in a `with` block."""

    def __init__(self, command, cache=None):
        self._engine, self._command, self._cache = Teacher(command), command, cache
        lines = cache.read_text().splitlines() if cache and cache.exists() else []
        # A run that was killed may have left half a line.
        self._known = {e["key"]: e for e in (json.loads(x) for x in lines if x.endswith("}"))}
        if cache:
            cache.touch()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._engine.close()

    def rule(self, game, advice):
        """Compare the positions after the better move and after the move played."""
        *earlier, (colour, played) = game["moves"][: advice.move]
        better, worse = (
            self.evaluate(game, [*earlier, [colour, move]]) for move in (str(advice.better), played)
        )
        sign = 1 if colour == "B" else -1
        shift = mean([owner_of(s, better) - owner_of(s, worse) for s in advice.at_stake] or [0])
        return Ruling(sign * (better["lead"] - worse["lead"]), sign * shift)

    def evaluate(self, game, moves):
        """Return Black's lead, his ownership of each point from the top left, and the best move."""
        grid = sized(size_of(game))
        query = self._command, grid.cols, game["komi"], game["handicap"], moves
        key = hashlib.sha256(json.dumps(query).encode()).hexdigest()
        if key not in self._known:
            (reply,) = self._engine.replies(game, moves, [len(moves)])
            ownership, policy = (table_of(reply, name, len(grid.points)) for name in TABLES)
            self._known[key] = {
                "key": key,
                "lead": lead_of(reply),
                "ownership": [round(reply["sign"] * x, 3) for x in ownership],
                "best": grid.points[from_bottom(policy, grid).index(max(policy))],
            }
            if self._cache:
                with self._cache.open("a") as file:
                    file.write("\n" + json.dumps(self._known[key]))
        return self._known[key]
