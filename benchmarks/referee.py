"""A strong KataGo network as the referee of advice, with a file that keeps its evaluations."""

import hashlib
import json
from statistics import mean
from typing import NamedTuple

from goconnect.review.judges.katago.engine import KataGo, lead_of, table_of

SIDE = 19


class Ruling(NamedTuple):
    """What the better move gives the mover, against the move played."""

    points: float
    ownership: float  # the mean over the stones at stake, on a scale from -1 to 1


class Referee:
    """It takes one evaluation of each position, without search. Use it in a `with` block."""

    def __init__(self, command, cache=None):
        self._engine, self._cache = KataGo(command), cache
        lines = cache.read_text().splitlines() if cache and cache.exists() else []
        # A run that was killed may have left half a line.
        self._known = {e["key"]: e for e in (json.loads(x) for x in lines if x.endswith("}"))}
        if cache:
            cache.touch()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._engine.close()

    def rule(self, game, advice, at_stake):
        """Compare the positions after the better move and after the move played."""
        *earlier, (colour, played) = game["moves"][: advice.move]
        better, worse = (
            self._evaluate(game, [*earlier, [colour, move]])
            for move in (str(advice.better), played)
        )
        sign = 1 if colour == "B" else -1
        spots = [(SIDE - 1 - row) * SIDE + col for row, col in at_stake]
        shift = mean(better["ownership"][spot] - worse["ownership"][spot] for spot in spots)
        return Ruling(sign * (better["lead"] - worse["lead"]), sign * shift)

    def _evaluate(self, game, moves):
        """Return Black's lead, and Black's ownership of each point from the top left."""
        query = {
            "rules": "japanese",
            "komi": game["komi"],
            "boardXSize": SIDE,
            "boardYSize": SIDE,
            "initialStones": [["B", name] for name in game["handicap"]],
            "initialPlayer": moves[0][0],
            "moves": moves,
            "analyzeTurns": [len(moves)],
            "maxVisits": 1,
            "includeOwnership": True,
        }
        key = hashlib.sha256(json.dumps([self._engine.command, query]).encode()).hexdigest()
        if key not in self._known:
            ((_, reply),) = self._engine.analyse([query])
            owners = [round(reply["sign"] * x, 3) for x in table_of(reply, "ownership", SIDE**2)]
            self._known[key] = {"key": key, "lead": lead_of(reply), "ownership": owners}
            if self._cache:
                with self._cache.open("a") as file:
                    file.write("\n" + json.dumps(self._known[key]))
        return self._known[key]
