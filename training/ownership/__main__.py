"""Fit the network that estimates ownership, on which a map with fates rests.

    pip install -e '.[train]' && python -m training.ownership DATA OUTPUT --katago COMMAND

It learns from the games for fitting in amateur.jsonl.xz and stronger.jsonl.xz. With the command of
KataGo's analysis engine, it first has positions of ladder.jsonl.xz labelled too. The folder OUTPUT
gets those labels, the weights and a checkpoint. The same command resumes a fit.
"""

import torch

from goconnect.review.judges.katago.engine import KataGo
from goconnect.solvers.reading.kernel import WEIGHTS, require_kernel

from ..checkpoints import Checkpoint
from ..commands import one_line_errors, parser_for, positive, say_how_to_ship
from ..games import FILE, STRONGER, amateur_records, digest, unlabelled_records
from .fitting import Settings, fit
from .labels import labels_in, new_labels


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.ownership", __doc__)
    parser.add_argument("--katago", metavar="COMMAND", help="to label more positions")
    parser.add_argument("--samples", type=positive(int), default=Settings().samples)
    options = parser.parse_args(arguments)
    require_kernel()
    torch.set_num_threads(1)
    data, settings = options.data, Settings(samples=options.samples)
    sources = {"data": digest(data), "katago": bool(options.katago)}
    checkpoint = Checkpoint(options.output / "ownership.weights", sources | settings._asdict())
    if checkpoint.resume():
        old = _labels(data, "fitting", (FILE, STRONGER), every=2)
        validation, new = _labels(data, "tuning", [STRONGER], every=70), []
        if options.katago:
            with KataGo(options.katago) as katago:
                folder = checkpoint.path.with_suffix(".labels")
                new = new_labels(unlabelled_records(data), katago, folder)
        fit(settings, old, new, validation, checkpoint, (WEIGHTS / "fates.weights").read_bytes())
    say_how_to_ship([checkpoint.weights], WEIGHTS)


def _labels(data, purpose, files, every):
    records = (
        each for f in files for each in amateur_records(data, purpose, labelled=True, file=f)
    )
    return [label for record in records for label in labels_in(record, every)]


if __name__ == "__main__":
    main()
