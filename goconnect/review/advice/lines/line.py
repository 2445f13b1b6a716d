"""One of an explanation's two lines, and what can be read and seen where it ends."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ....base.colours import opponent
from ....board.chains import chains_at, liberties
from ....board.position import Position
from ....render.diagram import Move
from ....solvers.reading import links
from ....solvers.reading.fight import Fight
from ...explanations import stakes
from ...explanations.explanation import SAFER, WINS_RACE, Choice, Explanation
from ...explanations.readings import Readings

SHORTEST = 3  # moves to which a line is cut, so that one try is shown with its answer


class Line(NamedTuple):
    """The side that gets its way plays first."""

    why: Explanation
    is_better: bool  # or else it is the refutation
    choice: Choice
    readings: Readings

    @property
    def moves(self) -> Sequence[Move]:
        return self.why.line if self.is_better else self.why.refutation

    @property
    def loser(self) -> int:
        return opponent(self.moves[0][0])

    @property
    def end(self) -> Position:
        return self.why.end_of(self.moves, self.choice.turn)

    @property
    def is_fatal(self) -> bool:
        """Whether it is the one in which stones at stake fare worse."""
        return bool(self.why.at_stake) and self.moves is self.why.fatal_line(self.choice.turn)

    def with_moves(self, moves: Sequence[Move]) -> Line:
        why = self.why
        new = why._replace(line=moves) if self.is_better else why._replace(refutation=moves)
        return self._replace(why=new)

    def read_link(self, position: Position, to_play: int, *, quick: bool = False) -> Fight | None:
        """Return None unless there is a link, and the line's winner gets his way with it."""
        if not (link := self.why.link):
            return None
        effort = links.QUICK if quick else links.THOROUGH
        fight = self.readings.fight(position, link.stones, to_play, effort)
        return fight if fight.is_won(by_owner=link.colour != self.loser) else None

    def read_stones(self, position: Position, to_play: int, *, quick: bool = False) -> Fight:
        stones, stake = tuple(sorted(self.why.at_stake)), self.choice.stake
        is_group = not stake or stake.is_group or len(stones) > len(stake.stones)
        at_stake = stakes.AtStake(self.choice, stones, is_group, self.readings)
        return at_stake.read(position, to_play, stakes.QUICK if quick else stakes.EFFORT)

    def standing(self) -> list[int]:
        return self.why.standing_after(self.moves, self.choice.turn)

    def chains(self) -> list[list[int]]:
        """Return those that hold them at the end."""
        grid, cells, _ = self.end
        return chains_at(cells, grid, self.standing())

    def most_liberties(self) -> int:
        grid, cells, _ = self.end
        return max((len(liberties(cells, grid, chain)) for chain in self.chains()), default=0)

    def shows_their_way(self) -> bool:
        """Of a line in which they live. A ko and a seki never look settled."""
        why, turn, way = self.why, self.choice.turn, self.why.ways and self.why.ways.lives
        if way == "two eyes":
            return why.has_room_after(self.moves, turn)
        if way in ("captures", WINS_RACE):
            return bool(why.taken_in(self.moves, turn))
        return way in ("escapes", "connects", SAFER)


def runs_from_atari(position: Position, move: Move) -> bool:
    (grid, cells, _), (colour, point) = position, move
    beside = () if point is None else grid.neighbours[point]
    chains = chains_at(cells, grid, (near for near in beside if cells[near] == colour))
    return any(len(liberties(cells, grid, chain)) == 1 for chain in chains)
