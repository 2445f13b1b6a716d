"""Refit the two networks that estimate a move's worth, and rewrite their weights in the package.

    pip install -e '.[train]' && python -m training.estimate DATA

DATA is a folder that holds amateur.jsonl.xz. Its games for fitting teach the networks, and its
games for tuning only show how the fit is going.
"""

import argparse
from pathlib import Path

import numpy as np
import torch

from goconnect.review.judges.estimate.network import WEIGHTS

from ..games import amateur_records
from .fitting import fitted
from .samples import samples_of

# The channels and blocks of each, and how many positions it is shown.
NETWORKS = {"small": ((24, 2), 450_000), "large": ((48, 5), 1_150_000)}


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data")
    parser.add_argument("--only", choices=NETWORKS)
    parser.add_argument("--share", type=float, default=1, help="of the usual length of a fit")
    parser.add_argument("--output", type=Path, default=WEIGHTS, help="a folder")
    options = parser.parse_args()
    torch.set_num_threads(1)
    samples = samples_of(amateur_records(options.data, "fitting"), varied=True)
    unseen = samples_of(amateur_records(options.data, "tuning"), varied=False)
    for name in [options.only] if options.only else NETWORKS:
        shape, count = NETWORKS[name]
        for network in fitted(shape, samples, unseen, int(options.share * count)):
            np.savez(options.output / f"{name}.npz", **network.arrays())


if __name__ == "__main__":
    main()
