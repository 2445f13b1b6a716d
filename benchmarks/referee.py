"""A strong KataGo network as the referee, and the labelled games that no tuning has seen."""

import argparse
import contextlib
import shelve
import sys
from math import sqrt
from pathlib import Path

from common import FOLDER

from goconnect import Game, GoConnectError
from goconnect.base.colours import opponent
from goconnect.sgf.conditions import assumed_terms
from goconnect.sgf.game import record_of
from goconnect.solvers.evaluation.katago.back_end import KataGoBackEnd
from goconnect.solvers.evaluation.katago.engine import KataGo
from training.games import amateur_records, size_of

JUDGED, LEVELS = "judged.jsonl.xz", ("kyu", "dan", "small")


def referee_parser(doc):
    parser = argparse.ArgumentParser(description=doc)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, default=FOLDER, help="holds the games; it comes first")
    add("--games", metavar="N", type=int, help="takes only N games")
    add("--referee", metavar="COMMAND", help="starts KataGo's analysis engine")
    add("--cache", metavar="FILE", help="keeps its evaluations, so that a rerun resumes")
    return parser


def run(main, parser):
    given = parser.parse_args()
    if given.folder != FOLDER or FOLDER.name.startswith("--"):
        parser.error("the folder comes first")
    try:
        with contextlib.ExitStack() as stack:
            engine = given.referee and stack.enter_context(KataGo(given.referee))
            known = stack.enter_context(shelve.open(given.cache)) if given.cache else {}
            main(given, engine and Referee(engine, given.referee, known))
    except (GoConnectError, OSError) as error:
        sys.exit(str(error))


def game_of(record, **info):
    info |= {"RU": "Japanese", "KM": record["komi"]}
    return Game.from_moves(
        record["moves"], size=size_of(record), black=record["handicap"], info=info
    )


def level_of(record):
    if size_of(record) < 19:
        return "small"
    return "dan" if all(str(rank).endswith("d") for rank in record["ranks"]) else "kyu"


def unseen_games():
    """Return every second judged game with its labels. Thresholds are tuned on the others."""
    if not (FOLDER / JUDGED).exists():
        print(f"Skipped the amateur games: they need {JUDGED} in {FOLDER}.\n")
        return []
    labelled = amateur_records(FOLDER, None, file=JUDGED)[1::2]
    return [(game_of(labels), labels) for labels in labelled]


def share(name, hits):
    """Return a row with the share of hits, and Wilson's 95% interval for it."""
    n, k, z = len(hits), sum(hits), 1.96
    if not n:
        return [name, "0 of 0", "", ""]
    centre, half = k + z**2 / 2, z * sqrt(k * (n - k) / n + z**2 / 4)
    low, high = (abs(centre + way * half) / (n + z**2) for way in (-1, 1))
    return [name, f"{k} of {n}", f"{k / n:.0%}", f"{low:.0%} to {high:.0%}"]


class Referee:
    """It takes one evaluation of each position, without search."""

    def __init__(self, engine, command, known):
        self._engine, self._command, self._known = engine, command, known

    def after(self, game, play):
        """Return Black's lead after a move, with its prisoners, and his ownership of each point."""
        (position, taken), record = play.made(), record_of(game)
        terms = assumed_terms(record)
        query = position, opponent(play.colour)
        key = repr((self._command, terms.komi, position.cells, position.ko, play.colour))
        if key not in self._known:
            (found,) = KataGoBackEnd(self._engine, terms.rules, terms)([query])
            self._known[key] = found.lead, found.ownership
        lead, ownership = self._known[key]
        return lead + taken, ownership
