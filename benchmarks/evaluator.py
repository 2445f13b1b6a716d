"""One `estimate`, and a whole review, against the time that KataGo takes for each position.

The referee should be KataGo's b10 network on one thread, which is about as strong.
"""

from statistics import median

from common import games, table
from duel import timed
from referee import referee_parser, run

from goconnect import analyse, estimate
from goconnect.base.colours import parse_colour
from goconnect.board.board import position_of
from goconnect.solvers.evaluation.outcomes import Play

GAMES, EVERY = 10, 10  # moves between the positions that are timed


def main(given, referee):
    if not referee:
        print("Skipped the evaluator's speed: it needs --referee.")
        return
    ours, theirs, reviews = [], [], []
    for game in list(games().values())[: given.games or GAMES]:
        for move in range(0, len(game.moves), EVERY):
            board, (colour, point) = game.board(move), game.moves[move]
            position = position_of(board)
            play = Play(position, parse_colour(colour), position.grid.move(point))
            ours.append(timed(estimate, board, to_play=colour)[1])
            theirs.append(timed(referee.after, game, play)[1])
        reviews.append(timed(analyse, game)[1] / (len(game.moves) + 1))
    rows = ("`estimate`", ours), ("a whole review", reviews), ("KataGo", theirs)
    table(
        ["for one position", "median", "times as fast as KataGo"],
        *([k, f"{median(t) * 1e3:.1f} ms", f"{median(theirs) / median(t):.1f}"] for k, t in rows),
    )


if __name__ == "__main__":
    run(main, referee_parser(__doc__))
