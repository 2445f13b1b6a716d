"""The review's advice on games that no fitting or tuning has seen.

It is judged by a KataGo network that did not teach goconnect's.
"""

import time
from statistics import mean, median
from typing import NamedTuple

from common import games, table
from referee import LEVELS, level_of, referee_parser, run, share, unseen_games
from tqdm import tqdm

from goconnect import analyse
from goconnect.base.colours import SIGN, parse_colour
from goconnect.board.board import position_of
from goconnect.solvers.evaluation.outcomes import Play

GAIN = 2  # points by which the better move must be ahead to gain, or behind to harm
SHIFT = 0.5  # of the ownership of the stones at stake, for the reason to be right
FIGHT_MOVES, FIGHT_LINES = 20, 2  # how near to a worst move advice must be, to tell of it


class Ruling(NamedTuple):
    gain: float
    has_the_reason: bool
    is_priced: bool


def ruling(game, advice, referee):
    position, colour = position_of(game.board(advice.move - 1)), parse_colour(advice.colour)
    grid, sign = position.grid, SIGN[colour]
    (best, kept), (worse, lost) = (
        referee.after(game, Play(position, colour, grid.move(move)))
        for move in (advice.better, advice.played)
    )
    gain, change = sign * (best - worse), sign * (kept - lost)
    if advice.at_stake:
        has_the_reason = change.take(grid.indices(advice.at_stake)).mean() >= SHIFT
    else:
        has_the_reason = change.take(grid.indices(advice.area)).sum() >= gain / 2
    return Ruling(gain, bool(has_the_reason), abs(advice.loss - gain) <= max(3, gain / 3))


def tells_of(advice, worst, game):
    if advice.colour != game.moves[worst["move"] - 1][0]:
        return False
    if advice.move == worst["move"] or worst["best"].lower() == "pass":
        return advice.move == worst["move"]
    grid = position_of(game.board(0)).grid
    lines = grid.lines(grid.index(advice.better), grid.index(worst["best"]))
    return abs(advice.move - worst["move"]) <= FIGHT_MOVES and lines <= FIGHT_LINES


def games_for(level):
    """Return games with their labels. Professional ones are the folder's SGF files, with none."""
    if level == "professional":
        return [(game, {}) for game in games().values()][1::2]
    return [(game, labels) for game, labels in unseen_games() if level_of(labels) == level]


def main(given, referee):
    pieces, told, errors, times = [], [], [], []
    for game, labels in tqdm(games_for(given.level)[: given.games], "Reviewing", disable=None):
        start = time.process_time()
        review = analyse(game, katago=given.katago)
        times.append(time.process_time() - start)
        pieces += [(game, advice) for advice in review.advice]
        for worst in labels.get("worst", ()):
            told.append(any(tells_of(advice, worst, game) for advice in review.advice))
        errors += [abs(a - b) for a, b in zip(review.lead, labels.get("lead", ()), strict=False)]
    if not pieces:
        return
    words = [len(advice.comment.split()) for _, advice in pieces]
    print(f"{len(pieces)} pieces of advice in {len(times)} games.")
    print(f"A comment has {median(words):g} words by the median, and {max(words)} at most.")
    print(f"A review takes {median(times):.2f} s of CPU time by the median, without KataGo's.")
    if errors:
        print(f"The graph is {mean(errors):.1f} points from the labels' lead on average.")
    if not referee:
        print("Skipped judging the advice: it needs --referee.")
    rulings = [ruling(*p, referee) for p in tqdm(pieces, "Judging", disable=None) if referee]
    table(
        ["advice", "count", "share", "95% interval"],
        share("gains", [r.gain >= GAIN for r in rulings]),
        share("harms", [r.gain <= -GAIN for r in rulings]),
        share("right in move and reason", [r.gain >= GAIN and r.has_the_reason for r in rulings]),
        share("priced", [r.is_priced for r in rulings]),
        share("a fight", [bool(advice.at_stake) for _, advice in pieces]),
        share("worst moves told", told),
    )


if __name__ == "__main__":
    parser = referee_parser(__doc__)
    parser.add_argument("--level", choices=(*LEVELS, "professional"), default="kyu")
    parser.add_argument("--katago", metavar="COMMAND", help="reviews with this KataGo")
    run(main, parser)
