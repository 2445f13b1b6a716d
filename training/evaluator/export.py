"""Export the evaluator's weights as the ONNX file that goconnect ships.

    pip install -e '.[train]' && python -m training.evaluator.export DATA WEIGHTS OUTPUT.onnx

Positions from the games in DATA show what range each layer's values have.
"""

import random
from pathlib import Path

import torch

from goconnect.base.errors import GoConnectError
from goconnect.base.files import check_writable, write_file
from goconnect.solvers.evaluation.network import WEIGHTS

from ..commands import one_line_errors, parser_for, positive, say_how_to_ship
from ..games import movers_of, positions_of, unlabelled_records
from .graph import model_of
from .model import Network
from .rounding import rounded_trunk
from .samples import described


def network_in(path):
    try:
        return Network.with_weights(torch.load(path, "cpu", weights_only=True))
    except OSError as error:
        raise GoConnectError(f"cannot read {path}: {error.strerror}") from None
    except Exception:  # PyTorch has no one error for a damaged file
        raise GoConnectError(f"{path} does not hold the evaluator's weights") from None


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.evaluator.export", __doc__, output=False)
    parser.add_argument("weights", metavar="WEIGHTS", type=Path, help="a fit's evaluator.pt")
    parser.add_argument("output", metavar="OUTPUT.onnx", type=Path)
    parser.add_argument("--positions", type=positive(int), default=256)
    options, rng = parser.parse_args(arguments), random.Random(0)
    check_writable(options.output, force=False)
    network = network_in(options.weights)
    queries = [
        rng.choice(list(zip(positions_of(game), movers_of(game), strict=True)))
        for game in rng.choices(unlabelled_records(options.data), k=options.positions)
    ]
    model = model_of(network, rounded_trunk(network, *described(queries)))
    write_file(options.output, model.SerializeToString(), force=False, make_folder=True)
    say_how_to_ship([options.output], WEIGHTS)


if __name__ == "__main__":
    main()
