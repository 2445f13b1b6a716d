"""The networks as the judge of one game."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....sgf.conditions import assumed_komi
from ....sgf.record import Record
from ...facts.players import has_dan_players
from ...facts.progress import Progress
from ...facts.stake import Stake
from ...facts.turns import Turn
from ..judge import Judgement, Trust
from .branches import policy_after
from .close_up import CloseUp, close_up
from .grounds import Comparison, Grounds, compared, lookahead
from .lead import lead_of
from .planes import Array
from .skill import OPENING
from .strength import carelessness, signs_of_strength
from .survey import Look, Survey
from .trust import DAN, strength_from, trust_in
from .view import GameView

_CHUNK = 64  # positions whose inputs are made at once
_MOST_COMPARED, _MOST_JUDGED = 130, 50
_LATER = (2, 6, 20)  # moves after which the ownership is hindsight, as it is at the end


class EstimateJudge:
    """As it starts, it runs the large network on every position."""

    def __init__(self, record: Record, view: GameView, progress: Progress) -> None:
        self._view, self._survey, self._komi = view, Survey(view), assumed_komi(record)
        self._opening, self._looks = record.played[OPENING - 1], list[Look]()
        self._grounds: dict[tuple[int, int], Grounds] = {}
        rows = range(len(view.positions))
        for first in rows[::_CHUNK]:
            progress(first / len(rows), first + 1)
            self._looks += self._survey.looks([*rows[first : first + _CHUNK]])
        self._carelessness = carelessness(self._looks)
        self.signs_of_strength = signs_of_strength(view.turns, self._looks)
        self._strength = DAN if has_dan_players(record) else strength_from(self.signs_of_strength)

    def lead(self) -> list[float]:
        owned = np.array([look.output.ownership.sum() for look in self._looks])
        lost = np.array([look.output.lost for look in self._looks])
        lead: list[float] = lead_of(self._view, owned, lost, self._komi).tolist()
        return lead

    def judgements(self, colours: Sequence[int]) -> list[Judgement]:
        """Return the likeliest to be sound first."""
        places = [
            (weight, point, look)
            for look in self._looks[self._opening :]
            for weight, point in self._survey.candidates(look)
        ]
        places.sort(key=lambda each: -each[0])
        near = [close_up(self._survey, look, point) for _, point, look in places[:_MOST_COMPARED]]
        pairs = sorted(zip(near, compared(near), strict=True), key=lambda p: -self._promise(*p))
        return [
            self._judgement(*pair)
            for pair in pairs[:_MOST_JUDGED]
            if self._view.movers[pair[0].look.row] in colours
        ]

    def _promise(self, near: CloseUp, comparison: Comparison) -> float:
        stones = self._view.boards[near.look.row] != 0
        return float(comparison.right[stones].max(initial=-9)) + comparison.size / 2

    def _judgement(self, near: CloseUp, comparison: Comparison) -> Judgement:
        row, owners = near.look.row, self._survey.owners
        turn, signs = self._view.turns[row], self._view.course.movers
        later = [min(row + moves, len(owners) - 1) for moves in (*_LATER, len(owners))]
        hindsight = [self._ownership(at) for at in (row + 1, later[0])] + [*owners[later]]
        self._grounds[row, near.better] = Grounds(
            turn,
            near,
            comparison,
            lookahead(self._survey, near, comparison),
            tuple(owned * signs[row] for owned in hindsight),
            self._carelessness,
        )
        loss = 4 * float(np.sinh(comparison.size))
        change, owned = comparison.change.tolist(), comparison.if_better.tolist()
        return Judgement(turn, near.better, loss, change, near.reply, owned)

    def _ownership(self, row: int) -> Array:
        """Black's, by the large network."""
        owned: Array = self._looks[row].output.ownership * self._view.course.movers[row]
        return owned

    def grounds(self, judgement: Judgement) -> Grounds:
        return self._grounds[judgement.turn.number - 1, judgement.better]

    def trust(self, judgement: Judgement, stake: Stake | None) -> Trust:
        return trust_in(self.grounds(judgement), stake, self._strength)

    def policy(self, turn: Turn, line: Sequence[int | None]) -> Sequence[float]:
        policy: list[float] = policy_after(self._survey, turn.number - 1, line).tolist()
        return policy

    def attack(self, judgement: Judgement, stake: Stake) -> list[int]:
        """The networks need hindsight, so they cannot play a line out."""
        return []

    def confirm(self, judgements: Sequence[Judgement]) -> list[Judgement | None]:
        """There is no closer look to take."""
        return list(judgements)

    def final_ownership(self) -> list[float]:
        owned: list[float] = self._survey.owners[-1].tolist()
        return owned
