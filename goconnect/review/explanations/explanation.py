"""What every kind of explanation is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from statistics import fmean
from typing import NamedTuple

from ...base.colours import opponent
from ...board.chains import chains_at
from ...board.position import Position
from ...render.diagram import Move
from ...solvers.maps.links import Link
from ...solvers.problem import Problem
from ...solvers.reading.eyes import eye_space, is_room_for_two_eyes
from ...solvers.reading.fates import cluster
from ..facts.stake import Stake
from ..facts.turns import Turn
from .kos import along, moves_to_a_ko
from .readings import Readings

LONGEST_LINE = 9  # moves that are shown; later ones have been read the least
SAFER = "safer"  # the way to live of stones whose death reading does not find
TESUJI = ("atari", "ladder", "net", "snapback")  # ways to die
WINS_RACE, LOSES_RACE = "wins the race", "loses the race"


class Choice(NamedTuple):
    """A position with the move played, and a legal move that is better."""

    turn: Turn
    better: int
    change: Sequence[float]  # of each point's ownership, from the better move to the one played
    reply: int | None = None  # the opponent's likeliest answer to the move played
    owned: Sequence[float] = ()  # the mover's ownership after the better move
    stake: Stake | None = None  # what the judge takes for the reason, if any stones are
    attack: Sequence[int] = ()  # in which the judge sees those lost: see `Judge.attack`

    @property
    def improved(self) -> Position:
        """The position after the better move."""
        return self.turn.position.play(self.turn.colour, self.better)[0]

    def fall(self, stones: Sequence[int]) -> float:
        """Return by how much the move played lowers the mover's ownership of them, on average."""
        return -fmean(self.change[stone] for stone in stones)


class Ways(NamedTuple):
    """How the stones at stake fare, in the words of `Fate.how`."""

    dies: str
    lives: str
    race: tuple[int, int] | None  # their liberties and their rival's, if it is a semeai
    may_live: bool = False  # whether there is much doubt of the death that reading finds
    may_die: bool = False  # and of the life
    rival: Sequence[int] = ()  # the opposing chain in a semeai

    @property
    def is_unsure(self) -> bool:
        """If so, they are only weak, and `dies` is as weakness.py says."""
        return self.lives == SAFER


class Explanation(NamedTuple):
    reason: str  # a constant of the module that found it
    at_stake: Sequence[int]  # the stones whose fate turns on the move; the first names them all
    line: Sequence[Move]  # starts with the better move
    refutation: Sequence[Move]  # follows the move played
    link: Link | None = None  # if one is the means
    wasted: Link | None = None  # another link, at which the move played achieved nothing
    ways: Ways | None = None  # if stones are at stake
    parted: tuple[int, int] | None = None  # two opposing stones that those keep apart

    @property
    def stones(self) -> Sequence[int]:
        """Those that name it: the link's ends, or else one of the stones at stake."""
        return self.link.stones if self.link else self.at_stake[:1]

    @property
    def marked(self) -> list[int]:
        return list(dict.fromkeys([*self.stones, *self.at_stake]))

    def fatal_line(self, turn: Turn) -> Sequence[Move]:
        """Return that of the two lines in which the stones at stake fare worse."""
        is_own = turn.position.cells[self.at_stake[0]] == turn.colour
        return self.refutation if is_own else self.line

    def end_of(self, line: Sequence[Move], turn: Turn) -> Position:
        """Return the position after one of the two lines."""
        start = self._start_of(line, turn)
        return [start, *along(start, line)][-1]

    def standing_after(self, line: Sequence[Move], turn: Turn) -> list[int]:
        """Return the stones at stake that one of the lines leaves on the board."""
        before, after = turn.position.cells, self.end_of(line, turn).cells
        return [stone for stone in self.at_stake if after[stone] == before[stone]]

    def eye_space_after(self, line: Sequence[Move], turn: Turn) -> list[list[int]] | None:
        """Return the pieces that their group has after one of the lines; None if they are gone."""
        end, owner = self.end_of(line, turn), turn.position.cells[self.at_stake[0]]
        chains = chains_at(end.cells, end.grid, self.standing_after(line, turn))
        if not chains:
            return None
        group = cluster(Problem(end, owner, (max(chains, key=len)[0],)))[0]
        return eye_space(Problem(end, owner, group), set(end.stones(owner)).difference(group))

    def has_room_after(self, line: Sequence[Move], turn: Turn) -> bool:
        """Return whether one of the lines leaves their group room for two eyes."""
        return is_room_for_two_eyes(self.eye_space_after(line, turn) or ())

    def lost_in(self, line: Sequence[Move], turn: Turn, colour: int) -> list[int]:
        """Return the stones that this side loses in one of the lines, of those at its start."""
        start = self._start_of(line, turn)
        later = along(start, line)
        return [s for s in start.stones(colour) if any(p.cells[s] != colour for p in later)]

    def taken_in(self, line: Sequence[Move], turn: Turn) -> list[int]:
        """Return those that the owner of the stones at stake captures."""
        return self.lost_in(line, turn, opponent(turn.position.cells[self.at_stake[0]]))

    def concerned(self, turn: Turn) -> tuple[int, ...]:
        """Return the stones at stake, their rivals, and those that the two lines take."""
        if not self.ways:
            return ()
        mover, cells = turn.colour, turn.position.cells
        won, lost = (
            self.lost_in(self.line, turn, opponent(mover)),
            self.lost_in(self.refutation, turn, mover),
        )
        stones = *self.at_stake, *self.ways.rival, *won, *lost
        return tuple(dict.fromkeys(stone for stone in stones if cells[stone]))

    def up_to_a_ko(self, line: Sequence[Move], turn: Turn) -> Sequence[Move]:
        """Return one of the two lines up to its first capture in a ko; nothing if it has none."""
        return line[: moves_to_a_ko(self._start_of(line, turn), line)]

    def _start_of(self, line: Sequence[Move], turn: Turn) -> Position:
        return turn.position if line is self.line else turn.next_position


Explain = Callable[[Choice, Readings], Explanation | None]
