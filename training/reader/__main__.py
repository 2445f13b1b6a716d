"""Fit the network that reads links, by self-play.

    pip install -e '.[train]' && python -m training.reader DATA OUTPUT

DATA is a folder that holds amateur.jsonl.xz. Only its games for fitting are used, and only their
positions: every target comes from the reader's own search. The folder OUTPUT gets links.weights,
a checkpoint and the replay buffer. The same command resumes a fit that was stopped.
"""

import os
from functools import partial

import torch

from goconnect.solvers.reading.links import WEIGHTS, require_kernel

from ..checkpoints import Checkpoint
from ..commands import one_line_errors, parser_for, positive, say_how_to_ship
from ..games import amateur_games, digest
from .fitting import Settings, fit
from .self_play import self_play

SETTINGS = Settings(blocks=4, samples=560_000)  # the blocks are those of engines/reader/network.h


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.reader", __doc__)
    parser.add_argument(
        "--samples", type=positive(int), default=SETTINGS.samples, help="positions of self-play"
    )
    parser.add_argument(
        "--workers",
        type=positive(int),
        default=max((os.cpu_count() or 1) - 1, 1),
        help="processes for self-play",
    )
    options = parser.parse_args(arguments)
    require_kernel()
    torch.set_num_threads(1)
    settings = SETTINGS._replace(samples=options.samples)
    checkpoint = Checkpoint(
        options.output / WEIGHTS.name, {"data": digest(options.data), **settings._asdict()}
    )
    if checkpoint.resume():
        games = amateur_games(options.data, "fitting")
        fit(settings, partial(self_play, games), checkpoint, options.workers)
    say_how_to_ship([checkpoint.weights], WEIGHTS.parent)
    print("Then choose its policy exponent: python -m training.reader.tuning DATA")


if __name__ == "__main__":
    main()
