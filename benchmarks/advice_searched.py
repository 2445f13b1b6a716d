"""The review's advice against a search by KataGo, of the better move and of the one played.

    python benchmarks/advice_searched.py DATA 'katago analysis ...' [PART...]

The parts are amateur, 9x9, 13x13, professional and katago. All but the last try the built-in
estimate, even on games where a review keeps it back.
"""

import random
import sys
from itertools import islice

from common import FOLDER, ROOT, games, table

from goconnect import load
from goconnect.base.colours import BLACK, WHITE
from goconnect.review.analysis import findings_of
from goconnect.review.choosing import mistakes_by
from goconnect.review.explanations.readings import Readings
from goconnect.review.facts.turns import turns_of
from goconnect.review.judges.estimate.judge import EstimateJudge
from goconnect.review.judges.judge import Judgement
from goconnect.review.judges.katago.engine import KataGo
from goconnect.review.judges.katago.judge import KataGoJudge
from goconnect.sgf.game import record_of
from training.games import amateur_records, sgf_of

VISITS, LONGER = 50, 120


def amateur():
    return [load(sgf_of(game))[0] for game in amateur_records(FOLDER, "measuring")]


def sized(side):
    sample = load(ROOT / "sgf_samples" / f"game-{side}x{side}.sgf")
    return [game for game in [*games().values(), *sample] if game.board(0).cols == side]


def estimated(record):
    turns = list(turns_of(record))
    return mistakes_by(EstimateJudge(turns), turns, (BLACK, WHITE), Readings())


def with_katago(record):
    return findings_of(record, (), False, sys.argv[2], None).mistakes


def row(name, some, advise, most, each, visits):
    """Search `most` pieces, of which a game gives at most `each`, drawn at random."""
    rng, gains, found = random.Random(0), [], []
    rng.shuffle(some)
    with KataGo(sys.argv[2]) as engine:
        for record in map(record_of, some):
            found.append(len(findings := advise(record)))
            rng.shuffle(findings)
            hints = [
                Judgement(m.turn, m.better, m.loss, ())
                for m in islice(findings, min(each, most - len(gains)))
            ]
            judge = KataGoJudge(engine, record, list(turns_of(record)))
            gains += judge.losses(hints, visits)
            print(f"{name}: {len(gains)} of {most}", file=sys.stderr, flush=True)
            if len(gains) == most:
                break
    counts = sum(gain >= 2 for gain in gains), sum(gain <= -2 for gain in gains)
    return [name, len(found), f"{sum(found) / len(found):.1f}", visits, len(gains), *counts]


PARTS = {
    "amateur": lambda: row("estimate, amateur", amateur(), estimated, 100, 3, VISITS),
    "9x9": lambda: row("estimate, 9x9", sized(9), estimated, 12, 2, VISITS),
    "13x13": lambda: row("estimate, 13x13", sized(13), estimated, 12, 2, VISITS),
    "professional": lambda: row("estimate, professional", sized(19), estimated, 12, 2, VISITS),
    "katago": lambda: row("`--katago`, amateur", amateur(), with_katago, 40, 12, LONGER),
}

if __name__ == "__main__":
    if len(sys.argv) < 3:
        print("Skipped the search: it needs the command that starts KataGo, after the folder.")
        sys.exit()
    head = ["advice", "games", "pieces a game", "visits", "searched", "gain 2", "lose 2"]
    table(head, *(PARTS[part]() for part in sys.argv[3:] or PARTS))
