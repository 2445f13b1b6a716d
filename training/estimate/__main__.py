"""Fit the two networks that estimate what a move lost.

    pip install -e '.[train]' && python -m training.estimate DATA OUTPUT

DATA is a folder that holds amateur.jsonl.xz. The networks learn from its games for fitting; its
games for tuning only give the validation losses. The folder OUTPUT gets small.npz and large.npz,
and a checkpoint for each. The same command resumes a fit that was stopped.
"""

import torch

from goconnect.review.judges.estimate.network import WEIGHTS

from ..checkpoints import Checkpoint
from ..commands import one_line_errors, parser_for, positive, say_how_to_ship
from ..games import amateur_records, digest
from .fitting import Settings, fit
from .samples import samples_of

NETWORKS = {
    "small": Settings(channels=24, blocks=2, samples=450_000),
    "large": Settings(channels=48, blocks=5, samples=1_150_000),
}


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.estimate", __doc__)
    parser.add_argument("--only", choices=NETWORKS, help="fit just this network")
    parser.add_argument(
        "--share", type=positive(float), default=1, help="of the usual length of a fit"
    )
    options = parser.parse_args(arguments)
    torch.set_num_threads(1)
    data, fits = digest(options.data), []
    for name in [options.only] if options.only else NETWORKS:
        settings = NETWORKS[name]._replace(samples=int(options.share * NETWORKS[name].samples))
        weights = options.output / f"{name}.npz"
        fits.append((settings, Checkpoint(weights, {"data": data, **settings._asdict()})))
    samples = None
    for settings, checkpoint in fits:
        if checkpoint.resume():
            samples = samples or _training_and_validation(options.data)
            fit(settings, *samples, checkpoint)
    say_how_to_ship([checkpoint.weights for _, checkpoint in fits], WEIGHTS)


def _training_and_validation(folder):
    fitting, tuning = (amateur_records(folder, use, labelled=True) for use in ("fitting", "tuning"))
    return samples_of(fitting, augmented=True), samples_of(tuning, augmented=False)


if __name__ == "__main__":
    main()
