"""Fit the network that compares a move with a better one, from the large network that is shipped.

    pip install -e '.[train]' && python -m training.close_up DATA OUTPUT --katago COMMAND

The large network proposes better moves in games of ladder.jsonl.xz, and in the small games for
fitting of stronger.jsonl.xz. KataGo evaluates the position after each, and after the move played.
The folder OUTPUT gets those samples, close_up.npz and a checkpoint. The same command resumes.
"""

import math
from pathlib import Path

import torch
from tqdm import tqdm

from goconnect.base.errors import GoConnectError
from goconnect.review.judges.estimate.network import WEIGHTS
from goconnect.solvers.reading import kernel

from ..checkpoints import Checkpoint
from ..commands import one_line_errors, parser_for, positive, say_how_to_ship, weights_in
from ..estimate.fitting import Settings, fit, joined
from ..games import STRONGER, amateur_records, digest, level_of, spare_records
from ..teacher import KATAGO_HELP, Teacher
from .samples import GAMES_IN_A_SHARD, shard
from .start import start_from

SETTINGS = Settings(
    channels=48, blocks=5, samples=1_500_000, batch_size=64, batches_per_step=2, learning_rate=0.002
)
FOR_VALIDATION = 4  # shards of the Ladder's games


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.close_up", __doc__)
    parser.add_argument("--katago", metavar="COMMAND", required=True, help=KATAGO_HELP)
    parser.add_argument("--samples", type=positive(int), default=SETTINGS.samples)
    text = "of a close_up.npz to start from, in place of the large network"
    parser.add_argument("--start", type=Path, metavar="FOLDER", help=text)
    options = parser.parse_args(arguments)
    kernel.require_kernel()
    torch.set_num_threads(1)
    large, settings = WEIGHTS / "large.npz", SETTINGS._replace(samples=options.samples)
    sources = digest(options.data, large, kernel.WEIGHTS / "ownership.weights")
    start = options.start and options.start / "close_up.npz"
    weights = weights_in(start) if start else start_from(large.read_bytes())
    fixed = {"sources": sources, "start": start and digest(options.data, start)}
    checkpoint = Checkpoint(options.output / "close_up.npz", fixed | settings._asdict())
    if checkpoint.resume():
        sets = _training_and_validation(options, options.output / f"samples-{sources}")
        fit(settings, *sets, checkpoint, weights)
    say_how_to_ship([checkpoint.weights], WEIGHTS)


def _training_and_validation(options, folder):
    ladder = spare_records(options.data, "close_up")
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
