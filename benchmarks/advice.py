"""The review's advice on amateur games that no fitting or tuning has seen.

It is judged by a KataGo network that taught none of goconnect's.
"""

import random
import resource
import sys
import time
from functools import partial
from math import sqrt
from statistics import mean, median
from typing import NamedTuple

from blunders import in_one_fight, worst_moves
from common import FOLDER, networkx_query, table
from referee import Referee, referee_parser
from tqdm import tqdm

from goconnect import GoConnectError, Mistake, analyse, groups, load
from training.games import LEVELS, STRONGER, amateur_records, level_of, sgf_of, spare_records
from training.teacher import Teacher, kept

GAIN = 2  # points by which the better move must be ahead to gain, or behind to harm
SHIFT = 0.5  # of the ownership of the stones at stake, for the reason to be right


class Reviewed(NamedTuple):
    advice: tuple
    lead: tuple | None


class Piece(NamedTuple):
    game: dict
    advice: Mistake

    def board(self):
        return load(sgf_of(self.game))[0].board(self.advice.move - 1)

    def is_on_the_map(self):
        return any(link.stones == self.advice.stones for link in groups(self.board()).links)


def share(name, hits):
    """Return a row with the share of hits, and Wilson's 95% interval for it."""
    n, k, z = len(hits), sum(hits), 1.96
    if not n:
        return [name, "0 of 0", "", ""]
    centre, half = k + z**2 / 2, z * sqrt(k * (n - k) / n + z**2 / 4)
    low, high = (abs(centre + way * half) / (n + z**2) for way in (-1, 1))
    return [name, f"{k} of {n}", f"{k / n:.0%}", f"{low:.0%} to {high:.0%}"]


def loaded(game, ranked):
    ranks = "BR[{}]WR[{}]".format(*game["ranks"]) if ranked else ""
    return load(b"(;" + ranks.encode() + sgf_of(game)[2:])[0]


def review(games, katago, ranked):
    """Return each game's advice and lead, and print the time that a review takes."""
    analyse(load(sgf_of(games[0]))[0])  # loads the networks
    found, times, peers = [], [], []
    for number, game in enumerate(tqdm(games, "Reviewing", disable=None)):
        if number % 10 == 0:
            peers.append(networkx_query())
        start = time.process_time()
        done = analyse(loaded(game, ranked), katago=katago)
        found.append(Reviewed(done.advice, done.lead))
        times.append(time.process_time() - start)
    query = min(peers)  # a busy moment can slow it threefold, which would flatter the review
    rows = [
        [name, f"{f(times):.2f} s", f"{f(times) / query:.0f}"]
        for name, f in (("median", median), ("mean", mean), ("slowest", max))
    ]
    table(["a review", "CPU time, without KataGo's", "networkx queries"], *rows)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"The process took up to {peak:.0f} MB, with all these games and their labels.\n")
    return found


def leads(games, reviews):
    errors = [
        abs(ours - label)
        for game, each in zip(games, reviews, strict=True)
        for ours, label in zip(each.lead or (), game["lead"], strict=bool(each.lead))
    ]
    typical = f"{median(errors):.1f} points by the median, and {mean(errors):.1f} by the mean"
    print(f"The lead differs from the labels' by {typical}.\n")


def coverage(games, found, referee):
    told, advised = [], []
    for game, mistakes in zip(
        tqdm(games, "Finding the worst moves", disable=None), found, strict=True
    ):
        for colour in ("black", "white"):
            own = [advice for advice in mistakes if advice.colour == colour]
            advised.append(bool(own))
            worst = worst_moves(game, colour, referee)
            told += [any(in_one_fight(blunder, a) for a in own) for blunder in worst]
    counts = [len(mistakes) for mistakes in found]
    print(
        f"{sum(counts)} pieces of advice in {len(games)} games: a median of {median(counts):g} "
        f"a game, a mean of {mean(counts):.1f}, and none in {counts.count(0)}.\n"
    )
    rows = share("worst moves told", told), share("players who get advice", advised)
    table([f"by the {'referee' if referee else 'labels'}", "count", "share", "95% interval"], *rows)


def quality(sample, referee):
    rulings = [referee.rule(*piece) for piece in tqdm(sample, "Judging", disable=None)]
    table(
        ["by the referee", "count", "share", "95% interval"],
        share("gains", [r.points >= GAIN for r in rulings]),
        share("harms", [r.points <= -GAIN for r in rulings]),
        share(
            "right in move and reason", [r.points >= GAIN and r.ownership >= SHIFT for r in rulings]
        ),
    )
    pairs, rows = [(p.advice, r.points) for p, r in zip(sample, rulings, strict=True)], []
    for kind in [*sorted({advice.kind for advice, _ in pairs}), "all"]:
        told, ruled = zip(*((a.loss, p) for a, p in pairs if kind in (a.kind, "all")), strict=True)
        errors = [abs(one - other) for one, other in zip(told, ruled, strict=True)]
        counts = len(ruled), sum(p >= GAIN for p in ruled), sum(p <= -GAIN for p in ruled)
        points = median(told), median(ruled), median(errors), mean(errors)
        rows.append([kind, *counts, *(f"{value:.1f}" for value in points)])
    points = ["median estimate", "median gain", "median error", "mean error"]
    table(["kind", "pieces", "gain", "harm", *points], *rows)
    mapped = [piece.is_on_the_map() for piece in sample if len(piece.advice.stones) == 2]
    print(f"{sum(mapped)} of {len(mapped)} links are on the whole map of their position.")


def positive(text):
    if int(text) < 1:
        raise ValueError
    return int(text)


def options():
    parser = referee_parser(__doc__)
    add = parser.add_argument
    add("--sample", metavar="N", type=positive, default=150, help="pieces to judge (default 150)")
    add("--level", choices=LEVELS, default="kyu", help="the games; small ones are 9x9 and 13x13")
    add("--skip", metavar="N", type=positive, help="leaves out the first N games")
    add("--games", metavar="N", type=positive, help="reviews only N games")
    add("--unranked", action="store_true", help="hides the players' ranks from the review")
    add("--katago", metavar="COMMAND", help="reviews with this KataGo, in place of the estimate")
    add("--ladder", metavar="COMMAND", help="takes the Ladder's games, and this KataGo labels them")
    given = parser.parse_args()
    if given.folder != FOLDER or FOLDER.name.startswith("--"):
        parser.error("the folder comes first")
    return given


def games_for(given):
    if given.ladder:
        games = spare_records(FOLDER, "measuring")
    else:
        games = amateur_records(FOLDER, "measuring", labelled=True, file=STRONGER)
    games = [game for game in games if level_of(game) == given.level][given.skip :][: given.games]
    if not games:
        raise GoConnectError(f"no {given.level} games are left for measuring")
    return labelled(games, given.ladder, given.cache) if given.ladder else games


def labelled(games, command, cache):
    """The labels are kept in a folder beside the referee's cache."""
    with Teacher(command) as teacher:

        def with_labels(game):
            make = partial(teacher.labelled, game)
            return kept(cache.with_suffix(".games") / f"{game['id']}.xz", make) if cache else make()

        return list(map(with_labels, tqdm(games, "Labelling", disable=None)))


def main(given):
    if not (FOLDER / STRONGER).exists():
        print(f"Skipped the advice: it needs {STRONGER} in {FOLDER}.")
        return
    games = games_for(given)
    reviews = review(games, given.katago, not given.unranked)
    leads(games, reviews)
    found = [each.advice for each in reviews]
    if not given.referee:
        coverage(games, found, None)
        print("Skipped judging the advice: it needs --referee.")
        return
    pieces = [Piece(game, one) for game, some in zip(games, found, strict=True) for one in some]
    random.Random(0).shuffle(pieces)  # so a larger sample extends a smaller one
    with Referee(given.referee, given.cache) as referee:
        coverage(games, found, referee)
        if pieces:
            quality(pieces[: given.sample], referee)


if __name__ == "__main__":
    try:
        main(options())
    except (GoConnectError, OSError) as error:
        sys.exit(str(error))
