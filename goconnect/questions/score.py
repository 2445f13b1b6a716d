"""Who has won, and by how much?"""

from __future__ import annotations

from statistics import fmean
from typing import TYPE_CHECKING, Any

from ..base.colours import BLACK, EMPTY, NAME, SIGN, TITLE, WHITE, parse_colour
from ..base.points import Point
from ..base.words import listing
from ..board.board import Board, position_of
from ..board.terms import Terms
from ..render.diagram import Diagram
from ..render.drawn import Summarised
from ..solvers.evaluation.evaluator import has_lead
from .arguments import check_liberties, check_terms
from .estimate import terms_told, who_leads

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from ..solvers.scoring.ending import Ending

_LIKELY = 0.6  # the ownership from which a point of an unfinished game is someone's territory


def score(
    board: Board,
    *,
    komi: float = 0.0,
    prisoners: tuple[int, int] = (0, 0),
    rules: str = "japanese",
    handicap: int = 0,
    to_play: str | None = None,
) -> Score:
    """Return the count of a finished game, or else an estimate that says so.

    Dead stones may still stand, and dame may be open. The arguments are those of `estimate`, but
    `to_play` matters only while something is unsettled.
    """
    from ..solvers.scoring.ending import Ending

    terms = check_terms(komi, prisoners, rules, handicap)
    side = None if to_play is None else parse_colour(to_play, "to_play")
    return Score(Ending(check_liberties(position_of(board)), side), terms)


class Score(Summarised):
    """The answer of `score`. `dead` is quick, and the count is made on first use."""

    def __init__(self, ending: Ending, terms: Terms) -> None:
        self._ending, self._position, self._terms = ending, ending.position, terms

    @property
    def finished(self) -> bool:
        """False while borders or fates are open. All else is then an estimate."""
        return self._ending.is_finished

    @property
    def lead(self) -> float | None:
        """Black's lead in points. It is None only where `estimate` has none for an open game."""
        ending, terms = self._ending, self._terms
        if not ending.is_open:
            area = ending.count.area
            by_area = area.count(BLACK) - area.count(WHITE)
            return (by_area if terms.by_area else ending.count.lead) + terms.credit
        leads = (terms.lead(ending.evaluations[c].lead, self._position, c) for c in ending.sides)
        return round(fmean(leads), 1) + 0.0 if has_lead(self._position.grid) else None

    @property
    def result(self) -> str | None:
        """As SGF writes it: "B+3.5", "W+12" or "0"."""
        return None if self.lead is None else result_of(self.lead)

    @property
    def dead(self) -> tuple[Point, ...]:
        """The dead stones of both colours."""
        return self._position.grid.at(sorted(self._ending.dead))

    @property
    def seki(self) -> tuple[Point, ...]:
        """The stones of both colours that live in seki."""
        return self._position.grid.at(self._ending.seki)

    @property
    def territory(self) -> NDArray[np.int8]:
        """A new array [row, col]: +1 on Black's territory, -1 on White's, and 0 elsewhere.

        It has the points under dead stones, and none under living ones.
        """
        import numpy as np

        return np.array(self._owners(), np.int8).reshape(self._position.grid.rows, -1)

    @property
    def summary(self) -> str:
        """The answer as one sentence."""
        if (lead := self.lead) is None or not self.finished:
            told = who_leads(lead, self._position.grid)
            return f"The game is not finished, so there is no count. {told}."
        if not lead:
            return "The game is a draw."
        winner, points = TITLE[BLACK if lead > 0 else WHITE], "point" + "s" * (abs(lead) != 1)
        return f"{winner} wins by {abs(lead):g} {points} ({self.result})."

    def to_dict(self) -> dict[str, Any]:
        """Return the answer as JSON values. `territory` is a list of rows, from the bottom."""
        return {
            "summary": self.summary,
            "size": [self._position.grid.cols, self._position.grid.rows],
            **self._terms.to_dict(),
            "finished": self.finished,
            "lead": self.lead,
            "result": self.result,
            "dead": list(map(str, self.dead)),
            "seki": list(map(str, self.seki)),
            "territory": self.territory.tolist(),
        }

    def _owners(self) -> list[int]:
        ending = self._ending
        if ending.is_open:
            owners = [(x > _LIKELY) - (x < -_LIKELY) for x in ending.ownership.tolist()]
        else:
            counted = ending.count.area if self._terms.by_area else ending.count.territory
            owners = [SIGN.get(colour, 0) for colour in counted]
        cells = self._position.with_stones(EMPTY, ending.dead).cells
        return [0 if cell else owner for cell, owner in zip(cells, owners, strict=True)]

    def _diagram(self) -> Diagram:
        (grid, cells, _), owners, notes = self._position, self._owners(), []
        for colour in (BLACK, WHITE) if self.finished else ():
            living = len(set(self._position.stones(colour)) - self._ending.dead)
            stones = f"{living} living stones and " * self._terms.by_area
            points = owners.count(SIGN[colour])
            notes.append(f"{TITLE[colour]} has {stones}{points} points of territory.")
        for colour in (BLACK, WHITE):
            if dead := [p for p in self.dead if cells[grid.index(p)] == colour]:
                notes.append(f"Dead {NAME[colour]} stones ({len(dead)}): {listing(dead, most=12)}.")
        notes += [f"In seki: {listing(self.seki, most=12)}."] * bool(self.seki)
        notes += [terms_told(self._terms), "Which stones are dead is an estimate."]
        return Diagram(grid, cells, self.summary, notes, owners=owners)


def result_of(lead: float) -> str:
    """Return a lead as SGF writes a result. Quarter points occur with some komis."""
    return f"{'B' if lead > 0 else 'W'}+{abs(lead):g}" if lead else "0"
