"""Fit the weights by which the estimate trusts its advice, to the networks that are shipped.

    python -m training.trust DATA OUTPUT --katago COMMAND

It reviews the games for tuning and some of ladder.jsonl.xz, which the networks have not learnt by
heart, and has KataGo compare each better move with the move played. The folder OUTPUT gets those
cases and trust.npz. The same command resumes.
"""

from functools import partial

from tqdm import tqdm

from goconnect.base.files import write_file
from goconnect.review.judges.estimate.network import WEIGHTS
from goconnect.solvers.reading import kernel

from ..commands import one_line_errors, parser_for, say_how_to_ship
from ..games import FILE, STRONGER, amateur_records, digest, spare_records
from ..teacher import KATAGO_HELP, Teacher, kept
from .cases import lesson_of
from .fitting import fit


@one_line_errors()
def main(arguments=None):
    parser = parser_for("training.trust", __doc__)
    parser.add_argument("--katago", metavar="COMMAND", required=True, help=KATAGO_HELP)
    options = parser.parse_args(arguments)
    kernel.require_kernel()
    games = [g for f in (FILE, STRONGER) for g in amateur_records(options.data, "tuning", file=f)]
    games += spare_records(options.data, "tuning")
    networks = [WEIGHTS / "large.npz", WEIGHTS / "close_up.npz"]
    networks += sorted(kernel.WEIGHTS.glob("*.weights"))
    folder, lessons = options.output / f"lessons-{digest(options.data, *networks)}", []
    with Teacher(options.katago) as teacher:
        for number, game in enumerate(tqdm(games, disable=None)):
            lessons.append(kept(folder / f"{number:04}.json.xz", partial(lesson_of, game, teacher)))
    weights = options.output / "trust.npz"
    write_file(weights, fit([each for each in lessons if each]), force=True)
    say_how_to_ship([weights], WEIGHTS)


if __name__ == "__main__":
    main()
