"""Choose the reader's policy exponent, which goconnect/solvers/reading/links.py holds.

    python -m training.reader.links.tuning DATA

Each setting tries hard problems from the games for tuning. The one that solves most is chosen,
among those that take no more visits on everyday links than the speed allows. A tie goes to the
quickest. It takes about 20 minutes.
"""

import random
from itertools import islice
from statistics import mean

from goconnect.base.colours import BLACK, WHITE
from goconnect.solvers.reading.kernel import DEFAULT_NODES, require_kernel
from goconnect.solvers.reading.links import THOROUGH, fight

from ...commands import one_line_errors, parser_for
from ...games import amateur_games
from .problems import puzzles, tesujis, value_after
from .starts import draw_link

POLICY_EXPONENTS = (0.35, 0.5, 0.7, 1)
MAX_VISITS_RATIO = 1.15  # to the visits of the present setting


def solves(puzzle, effort):
    problem, mover, works = puzzle
    found = fight(problem, mover, DEFAULT_NODES, effort)
    aim = "connected" if mover == BLACK else "cut"
    if found.verdict == "ko":
        succeeds = found.ko_favours_owner == (mover == BLACK)
    else:
        succeeds = found.verdict == aim
    if not (works and succeeds):
        return works == succeeds
    return value_after(problem, mover, found.line[0] if found.line else None) > 0.5


def everyday_links(games, count):
    rng, links = random.Random(0), []
    while len(links) < count:
        if problem := draw_link(games, rng):
            links.append((problem, rng.choice((BLACK, WHITE))))
    return links


def visits(links, effort):
    return mean(fight(problem, mover, DEFAULT_NODES, effort).nodes for problem, mover in links)


def chosen(hard, links):
    limit, results = MAX_VISITS_RATIO * visits(links, THOROUGH), {}
    for exponent in POLICY_EXPONENTS:
        effort = THOROUGH._replace(policy_exponent=exponent)
        solved, spent = sum(solves(puzzle, effort) for puzzle in hard), visits(links, effort)
        print(f"{effort}: {solved} of {len(hard)} solved, {spent:.0f} visits", flush=True)
        results[effort] = spent <= limit, solved, -spent
    return max(results, key=results.get)


@one_line_errors()
def main(arguments=None):
    options = parser_for("training.reader.links.tuning", __doc__, output=False).parse_args(
        arguments
    )
    require_kernel()
    games = amateur_games(options.data, "tuning")
    hard = [p for seed in range(10) for p in islice(puzzles(games, seed), 50)]
    hard += islice(tesujis(games, 10), 23)
    print("Chosen:", chosen(hard, everyday_links(games, 600)))


if __name__ == "__main__":
    main()
