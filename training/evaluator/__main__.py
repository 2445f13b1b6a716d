"""Label positions with a KataGo network, and fit the evaluator to them.

    pip install -e '.[train]' && python -m training.evaluator DATA OUTPUT --teacher b28.bin.gz

It uses a GPU if there is one. The folder OUTPUT gets the labels, the weights and a checkpoint, and
the same command resumes. The games are those of professional.jsonl.xz, and those of
ladder.jsonl.xz that no labelled file has.
"""

import io
import zlib
from pathlib import Path

import torch

from goconnect.base.errors import GoConnectError
from goconnect.base.files import write_file
from goconnect.solvers.reading.kernel import require_kernel

from ..checkpoints import Checkpoint
from ..commands import one_line_errors, parser_for, positive
from ..games import PROFESSIONAL, amateur_records, digest, unlabelled_records
from .fitting import Settings, fit
from .labelling import labelled
from .samples import Samples
from .teacher import Teacher

DEVICE = "cuda" if torch.cuda.is_available() else "cpu"
SHARD = 250_000 if DEVICE == "cuda" else 2_000  # positions in a file of labels
HELD_OUT = 100  # one game in so many is for validation


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.evaluator", __doc__)
    parser.add_argument("--teacher", type=Path, required=True, help="a KataGo network, as .bin.gz")
    parser.add_argument("--quick", type=Path, help="a small one, which guesses the even komi")
    for name, default in Settings._field_defaults.items():
        parser.add_argument(f"--{name}", type=positive(int), default=default)
    options = parser.parse_args(arguments)
    require_kernel()
    settings = Settings(*(getattr(options, name) for name in Settings._fields))
    strong = Teacher(options.teacher).on(DEVICE)
    teachers = strong, Teacher(options.quick).on(DEVICE) if options.quick else strong
    sources = {"data": digest(options.data, options.teacher)}
    checkpoint = Checkpoint(options.output / "evaluator.pt", sources | settings._asdict())
    if checkpoint.resume():
        games = unlabelled_records(options.data)
        games += amateur_records(options.data, None, file=PROFESSIONAL)
        held_out = games[::HELD_OUT]
        del games[::HELD_OUT]

        def shard(name, some, count):
            path = options.output / f"labels-{sources['data']}" / f"{name}.pt"
            seed = zlib.crc32(name.encode())
            return _kept(path, lambda: labelled(some, count, teachers, settings.batch, seed))

        parts = []
        for start in range(0, settings.positions, SHARD):
            parts.append(shard(str(start), games, min(SHARD, settings.positions - start)))
            print(f"{sum(len(part.score) for part in parts):,} positions are labelled.", flush=True)
        validation = shard("validation", held_out, 4 * settings.batch)
        fit(settings, Samples.joined(parts).to(DEVICE), validation.to(DEVICE), checkpoint)
    weights, graph = checkpoint.weights, checkpoint.weights.with_suffix(".onnx")
    print(f"To export it: python -m training.evaluator.export {options.data} {weights} {graph}")


def _kept(path, make):
    """Return the samples in this file. If there is none yet, `make` gives them for it."""
    if not path.exists():
        torch.save(tuple(make()), file := io.BytesIO())
        write_file(path, file.getvalue(), force=False, make_folder=True)
    try:
        return Samples(*torch.load(path, weights_only=True))
    except Exception:  # PyTorch has no one error for a damaged file
        raise GoConnectError(f"cannot resume: {path} is damaged") from None


if __name__ == "__main__":
    main()
