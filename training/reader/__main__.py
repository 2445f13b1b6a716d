"""Fit the network of one of the reader's goals, by self-play.

    pip install -e '.[train]' && python -m training.reader DATA OUTPUT [--goal fates]

Only the games for fitting in DATA are used. Links need amateur.jsonl.xz, and only its positions.
Fates also need stronger.jsonl.xz and ladder.jsonl.xz, and learn from KataGo's labels as well. The
folder OUTPUT gets the weights, a checkpoint and the replay buffer. The same command resumes a fit,
and with more --samples it extends one.
"""

import hashlib
import os
from pathlib import Path

import torch

from goconnect.base.errors import GoConnectError
from goconnect.solvers.reading.kernel import WEIGHTS, require_kernel

from ..checkpoints import Checkpoint
from ..commands import one_line_errors, parser_for, positive, say_how_to_ship
from ..games import digest
from .fates import self_play as fates
from .fitting import Settings, fit
from .links import self_play as links
from .model import Network

GOALS = {
    "links": (links, Settings(blocks=4, samples=560_000)),
    "fates": (
        fates,
        Settings(blocks=6, samples=720_000, warm_up=120_000, reuse=8, first_visits=40),
    ),
}


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.reader", __doc__)
    parser.add_argument("--goal", choices=GOALS, default="links")
    parser.add_argument("--samples", type=positive(int), help="positions to learn from")
    parser.add_argument("--start", type=Path, metavar="FILE", help="weights to start from")
    parser.add_argument(
        "--workers", type=positive(int), default=os.cpu_count() or 1, help="processes for self-play"
    )
    options = parser.parse_args(arguments)
    require_kernel()
    torch.set_num_threads(1)
    goal, settings = GOALS[options.goal]
    if options.samples:
        warm_up = min(settings.warm_up, options.samples // 4)
        settings = settings._replace(samples=options.samples, warm_up=warm_up)
    start = _weights_in(options.start, settings.blocks) if options.start else None
    sources = {
        "data": digest(options.data),
        "start": start and hashlib.sha256(start).hexdigest()[:12],
    }
    checkpoint = Checkpoint(
        options.output / f"{options.goal}.weights", sources | settings._asdict()
    )
    if checkpoint.resume():
        fit(settings, goal.self_play_on(options.data), checkpoint, options.workers, start)
    say_how_to_ship([checkpoint.weights], WEIGHTS)


def _weights_in(path, blocks):
    try:
        if Network.from_bytes(weights := path.read_bytes()).blocks > blocks:
            raise ValueError(f"it has more than {blocks} blocks")
    except (OSError, ValueError) as error:
        raise GoConnectError(f"cannot start from {path}: {error}") from None
    return weights


if __name__ == "__main__":
    main()
