"""Fit the network that compares a move with a better one, from the large network that is shipped.

    pip install -e '.[train]' && python -m training.close_up DATA OUTPUT --katago COMMAND

The large network proposes better moves in games of ladder.jsonl.xz, and in the small games for
fitting of stronger.jsonl.xz. KataGo evaluates the position after each, and after the move played.
The folder OUTPUT gets those samples, close_up.npz and a checkpoint. The same command resumes.
"""

import hashlib
import math

import torch
from tqdm import tqdm

from goconnect.base.errors import GoConnectError
from goconnect.review.judges.estimate.network import WEIGHTS
from goconnect.solvers.reading import kernel

from ..checkpoints import Checkpoint
from ..commands import one_line_errors, parser_for, positive, say_how_to_ship
from ..estimate.fitting import Settings, fit
from ..games import STRONGER, amateur_records, digest, level_of, spare_records
from ..teacher import KATAGO_HELP, Teacher
from .samples import GAMES_IN_A_SHARD, joined, shard
from .start import start_from

SETTINGS = Settings(48, 5, samples=640_000, batch_size=64, batches_per_step=1, learning_rate=0.002)
GAMES = 3650  # of the Ladder
FOR_VALIDATION = 2  # of their shards


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.close_up", __doc__)
    parser.add_argument("--katago", metavar="COMMAND", required=True, help=KATAGO_HELP)
    parser.add_argument("--samples", type=positive(int), default=SETTINGS.samples)
    options = parser.parse_args(arguments)
    kernel.require_kernel()
    torch.set_num_threads(1)
    large, settings = (
        (WEIGHTS / "large.npz").read_bytes(),
        SETTINGS._replace(samples=options.samples),
    )
    networks = large + (kernel.WEIGHTS / "ownership.weights").read_bytes()
    sources = hashlib.sha256(digest(options.data).encode() + networks).hexdigest()[:12]
    checkpoint = Checkpoint(
        options.output / "close_up.npz", {"sources": sources} | settings._asdict()
    )
    if checkpoint.resume():
        sets = _training_and_validation(options, options.output / f"samples-{sources}")
        fit(settings, *sets, checkpoint, start_from(large))
    say_how_to_ship([checkpoint.weights], WEIGHTS)


def _training_and_validation(options, folder):
    ladder = spare_records(options.data)[0][:GAMES]
    labelled = amateur_records(options.data, "fitting", file=STRONGER)
    small = [game for game in labelled if level_of(game) == "small"]
    with Teacher(options.katago) as teacher:
        shards = [
            shard(games, number, teacher, folder / name)
            for name, games in (("ladder", ladder), ("small", small))
            for number in tqdm(range(math.ceil(len(games) / GAMES_IN_A_SHARD)), name, disable=None)
        ]
    parts = shards[FOR_VALIDATION:], shards[:FOR_VALIDATION]
    sets = [joined(samples for each in part for samples in each) for part in parts]
    if not all(sets):
        raise GoConnectError(f"the games in {options.data} have too few mistakes")
    return sets


if __name__ == "__main__":
    main()
