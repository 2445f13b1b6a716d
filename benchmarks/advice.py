"""The review's advice on amateur games that no fitting or tuning has seen, against their labels."""

import sys
import time
from collections import defaultdict
from statistics import mean, median

from common import FOLDER, networkx_query, table

from goconnect import annotate, groups, load
from goconnect.review.analysis import Review, findings_of
from goconnect.review.annotation import annotated
from goconnect.sgf.game import record_of
from training.estimate.samples import GRID, likeliest, losses_of
from training.games import FILE, amateur_records, sgf_of

SOUND_LOSS = 3


def reviewed(game):
    """Return the mistakes, and the CPU time to load, review and annotate the game."""
    start = time.process_time()
    findings = findings_of(record_of(load(sgf_of(game))[0]), (), False, None, None)
    annotated(findings, every_move=False)
    return Review(findings).mistakes, time.process_time() - start


def is_on_the_map(game, mistake):
    links = groups(load(sgf_of(game))[0].board(mistake.move - 1)).links
    return any(link.stones == mistake.stones for link in links)


def main(games):
    annotate(load(sgf_of(games[0]))[0])
    pieces, times, peers, silent, mapped = defaultdict(list), [], [], 0, 0
    for number, game in enumerate(games):
        if number % 20 == 0:
            peers.append(networkx_query())
        mistakes, spent = reviewed(game)
        times.append(spent)
        silent += not mistakes
        for mistake in mistakes:
            mapped += is_on_the_map(game, mistake)
            loss = losses_of(game)[mistake.move - 1]
            likely = GRID.index(mistake.better) in likeliest(game, mistake.move - 1)
            for group in (mistake.fault, "all"):
                pieces[group].append((likely and loss >= SOUND_LOSS, mistake.loss, loss))
    rows = [
        [
            group,
            f"{len(some) / len(games):.1f}",
            f"{mean(float(sound) for sound, _, _ in some):.0%}",
            *(f"{median(piece[i] for piece in some):.1f}" for i in (1, 2)),
            *(f"{f(abs(told - loss) for _, told, loss in some):.1f}" for f in (median, mean)),
        ]
        for group, some in sorted(pieces.items(), key=lambda item: len(item[1]))
    ]
    errors = ["median error", "mean error"]
    table(["fault", "a game", "sound", "median estimate", "median label", *errors], *rows)
    print(f"{len(pieces['all'])} pieces of advice in {len(games)} games; {silent} got none.")
    print(f"{mapped} name a link that the whole map of their position has.\n")
    rows = [
        [name, f"{f(times):.2f} s", f"{f(times) / median(peers):.0f}"]
        for name, f in (("median", median), ("mean", mean), ("slowest", max))
    ]
    table(["a review", "CPU time", "networkx queries"], *rows)


if __name__ == "__main__":
    if not (FOLDER / FILE).exists():
        print(f"Skipped the advice: it needs {FILE} in {FOLDER}.")
        sys.exit()
    main(amateur_records(FOLDER, "measuring"))
