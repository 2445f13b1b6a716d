"""Fit the two networks that estimate what a move lost.

    pip install -e '.[train]' && python -m training.estimate DATA OUTPUT --katago COMMAND

The networks learn from the games for fitting in amateur.jsonl.xz and stronger.jsonl.xz; those for
tuning only give the validation losses. With the command of KataGo's analysis engine, it first has
moves of ladder.jsonl.xz labelled, and games on small boards played. The folder OUTPUT gets those
games, small.npz and large.npz, and a checkpoint for each. The same command resumes a fit.
"""

import hashlib
from pathlib import Path

import torch

from goconnect.review.judges.estimate.network import WEIGHTS
from goconnect.solvers.reading.kernel import require_kernel

from ..checkpoints import Checkpoint
from ..commands import one_line_errors, parser_for, positive, say_how_to_ship, weights_in
from ..games import FILE, STRONGER, amateur_records, digest
from ..teacher import KATAGO_HELP, Teacher
from .fitting import Settings, fit
from .new_games import new_games
from .samples import samples_of

NETWORKS = {
    "small": Settings(channels=24, blocks=2, samples=450_000),
    "large": Settings(channels=48, blocks=5, samples=1_400_000, learning_rate=0.002),
}
SHARES = {FILE: 0.3, STRONGER: 0.9}  # of a move, against one of a new game


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.estimate", __doc__)
    parser.add_argument("--katago", metavar="COMMAND", help=KATAGO_HELP)
    parser.add_argument("--only", choices=NETWORKS, help="fit just this network")
    parser.add_argument("--start", type=Path, metavar="FOLDER", help="of weights to start from")
    parser.add_argument(
        "--share", type=positive(float), default=1, help="of the usual length of a fit"
    )
    options = parser.parse_args(arguments)
    torch.set_num_threads(1)
    sources, fits = {"data": digest(options.data), "katago": bool(options.katago)}, []
    for name in [options.only] if options.only else NETWORKS:
        settings = NETWORKS[name]._replace(samples=int(options.share * NETWORKS[name].samples))
        start = options.start and weights_in(options.start / f"{name}.npz")
        fixed = sources | {"start": start and hashlib.sha256(start).hexdigest()[:12]}
        checkpoint = Checkpoint(options.output / f"{name}.npz", fixed | settings._asdict())
        fits.append((name == "large", settings, checkpoint, start))
    for sighted, settings, checkpoint, start in fits:
        if checkpoint.resume():
            fit(settings, *_training_and_validation(options, sighted), checkpoint, start)
    say_how_to_ship([checkpoint.weights for _, _, checkpoint, _ in fits], WEIGHTS)


def _training_and_validation(options, sighted):
    if sighted:
        require_kernel()
    fitting, tuning = (
        [
            (game, share)
            for file, share in SHARES.items()
            for game in amateur_records(options.data, use, labelled=True, file=file)
        ]
        for use in ("fitting", "tuning")
    )
    if options.katago:
        with Teacher(options.katago) as teacher:
            games = new_games(options.data, options.output / "games", teacher, options.share)
        fitting += [(game, 1) for game in games]
    return (
        samples_of(fitting, sighted=sighted, augmented=True),
        samples_of(tuning[::-3], sighted=sighted, augmented=False),
    )


if __name__ == "__main__":
    main()
