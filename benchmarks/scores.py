"""`score` and GNU Go's `final_score`, against the results of the games that were counted."""

import re
from collections import defaultdict
from statistics import median

from common import games, gnugo, table
from duel import OTHER, timed

from goconnect import score
from goconnect.sgf.conditions import terms_of
from goconnect.sgf.game import record_of


def lead_in(result):
    found = re.match(r"([BW])\+([0-9]+(\.[0-9]+)?)", result)
    return found and float(found[2]) * (1 if found[1] == "B" else -1)


def ours(game):
    terms = terms_of(record_of(game), len(game.moves))._asdict()
    return score(game.board(), to_play=OTHER[game.moves[-1][0]], **terms).lead


def theirs(engine, path, game):
    engine.ask(f"loadsgf {path}")
    engine.ask(f"komi {terms_of(record_of(game), 0).komi}")
    return lead_in(engine.ask("final_score")) or 0


if __name__ == "__main__":
    runs = defaultdict(list)
    with gnugo("GNU Go's scores") as engine:
        for path, game in games().items():
            if recorded := lead_in(game.info.get("RE", "")):
                found = {"goconnect": timed(ours, game)}
                found |= {"GNU Go": timed(theirs, engine, path, game)} if engine else {}
                for name, (lead, seconds) in found.items():
                    runs[name].append((abs(lead - recorded), seconds))
    rows = []
    for name, each in runs.items():
        errors, times = zip(*each, strict=True)
        counts = (sum(error <= most for error in errors) for most in (0, 1))
        rows.append([name, len(errors), *counts, f"{median(times):.2f} s"])
    table(["", "games", "exact", "within a point", "median time"], *rows)
