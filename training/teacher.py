"""KataGo as a teacher: it labels games as those of the data are labelled, and plays new ones."""

import json
import lzma
from contextlib import ExitStack

import numpy as np

from goconnect.base.colours import BLACK, LETTER, opponent
from goconnect.base.errors import GoConnectError
from goconnect.base.files import write_file
from goconnect.base.points import sized
from goconnect.board.position import Position
from goconnect.review.judges.katago.engine import KataGo, lead_of, table_of
from goconnect.review.judges.katago.evaluations import Evaluator
from goconnect.review.judges.katago.queries import from_bottom

from .games import size_of

KATAGO_HELP = "starts KataGo's analysis engine; {size} in it stands for the lines of the board"
LIKELIEST = 8  # moves of a policy that a label keeps
TEMPERATURES = 1, 1.9  # between which a game's is drawn
PULL = 6  # how much likelier a move beside the last one is made


class Teacher(ExitStack):
    """It takes one evaluation of each position, without search. Use it in a `with` block."""

    def __init__(self, command):
        super().__init__()
        self._command, self._engines = command, {}

    def _engine(self, size):
        if size not in self._engines:
            command = self._command.replace("{size}", str(size))
            self._engines[size] = self.enter_context(KataGo(command))
        return self._engines[size]

    def evaluator(self, record, turns):
        """Return what evaluates the lines that branch off from a game."""
        return Evaluator(self._engine(record.grid.cols), record, turns)

    def replies(self, game, moves, turns):
        """Return the evaluations at these turns, if the game had these moves."""
        size = size_of(game)
        query = {
            "rules": "japanese",
            "komi": game["komi"],
            "boardXSize": size,
            "boardYSize": size,
            "initialStones": [["B", name] for name in game["handicap"]],
            "initialPlayer": (moves or game["moves"] or [["B"]])[0][0],
            "moves": moves,
            "analyzeTurns": list(turns),
            "maxVisits": 1,
            "includePolicy": True,
            "includeOwnership": True,
        }
        found = {reply["turnNumber"]: reply for _, reply in self._engine(size).analyse([query])}
        return [found[turn] for turn in turns]

    def labelled(self, game, turns=None):
        """Return the game with a lead, a policy and an ownership for these positions, or for all.

        The others have None, and an empty policy and ownership.
        """
        turns = range(len(game["moves"]) + 1) if turns is None else turns
        return _with_labels(game, self.replies(game, game["moves"], turns))

    def played(self, size, rng):
        """Return a labelled game in which both sides play like weak amateurs.

        Moves are drawn from the policy at a high temperature. They are also pulled toward the last
        move, since amateurs follow their opponent around and leave fights unfinished.
        """
        grid, moves, replies = sized(size), [], []
        game = {"size": size, "komi": rng.choice((0.5, 5.5, 6.5)), "handicap": [], "moves": moves}
        position, colour, point = Position.empty(grid), BLACK, None
        temperature = rng.uniform(*TEMPERATURES)
        while True:
            replies += self.replies(game, moves, [len(moves)])
            policy = np.clip(from_bottom(table_of(replies[-1], "policy", size**2), grid), 0, 1)
            if policy.sum() < 0.9 or len(moves) > 0.8 * size**2:  # it would rather pass
                return _with_labels(game, replies)
            weights = (policy * (policy > 1e-4)) ** (1 / temperature)
            if point is not None and len(moves) > 4:
                weights *= [1 + PULL / 3 ** (grid.steps(point, p) - 1) for p in range(size**2)]
            (point,) = rng.choices(range(size**2), weights)
            moves.append([LETTER[colour], str(grid.points[point])])
            position, colour = position.play(colour, point)[0], opponent(colour)


def _with_labels(game, replies):
    grid, positions = sized(size_of(game)), len(game["moves"]) + 1
    count, leads, policies, owners = len(grid.points), *([x] * positions for x in (None, {}, ""))
    for reply in replies:
        at, policy = reply["turnNumber"], from_bottom(table_of(reply, "policy", count), grid)
        likeliest = np.argsort(policy)[::-1][:LIKELIEST]
        policies[at] = {str(grid.points[p]): round(max(policy[p], 0), 3) for p in likeliest}
        owned = reply["sign"] * np.array(table_of(reply, "ownership", count))
        owners[at] = "".join(map(str, np.rint(4.5 * (owned + 1)).astype(int)))
        leads[at] = round(lead_of(reply), 1)
    return game | {"lead": leads, "policy": policies, "ownership": owners}


def kept(path, make):
    """Return the JSON in this file. If there is none yet, `make` gives it, and it is written."""
    if not path.exists():
        data = lzma.compress(json.dumps(make()).encode(), preset=1)
        write_file(path, data, force=False, make_folder=True)
    try:
        return json.loads(lzma.decompress(path.read_bytes()))
    except (lzma.LZMAError, ValueError):
        raise GoConnectError(f"cannot resume: {path} is damaged") from None
