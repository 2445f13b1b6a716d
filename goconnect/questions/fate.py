"""Can these stones be captured, and can they live?"""

from __future__ import annotations

from typing import Any

from ..base.colours import EMPTY, TITLE, opponent, parse_colour
from ..base.errors import GoConnectError
from ..base.points import Point, PointLike, PointsLike
from ..board.board import Board, position_of
from ..render.diagram import Diagram, Move
from ..render.drawn import diagram_of
from ..solvers.maps.outlook import fights_of
from ..solvers.problem import Problem
from ..solvers.reading.fates import FateFights, Target
from ..solvers.reading.kernel import DEFAULT_NODES, require_kernel
from ..solvers.reading.ways import shown_line, way_of
from .answer import Answer
from .arguments import check_budget, check_flag, check_liberties
from .one_way import ESTIMATE, OneWay

# The words that follow "they live" or "they die", for each value of `how`.
_WAYS = {
    "two eyes": "with two eyes",
    "connects": "by connecting",
    "captures": "by capturing",
    "wins the race": "by winning the race",
    "seki": "in seki",
    "escapes": "by escaping",
    "atari": "in atari",
    "ladder": "in a ladder",
    "net": "in a net",
    "snapback": "in a snapback",
    "throw-in": "by a throw-in",
    "shortage of liberties": "by a shortage of liberties",
    "loses the race": "by losing the race",
    "no two eyes": "without two eyes",
    "ko": "by ko",
}


def read_fate(
    board: Board, stone: PointLike, *, to_play: str, chain: bool = False, budget: int | None = None
) -> FateReading:
    """Return whether the stone's group lives or dies, with both sides at their best.

    With `chain`, it asks only whether that one chain can be captured. `budget` is in nodes; when it
    runs out the verdict is "unknown". docs/fate.md says what a verdict assumes. Raises
    GoConnectError for a bad argument, or without the C kernel.
    """
    mover = parse_colour(to_play, "to_play")
    return FateReading(*_posed(board, stone, chain, budget), mover)


def fate(board: Board, stone: PointLike, *, chain: bool = False, budget: int | None = None) -> Fate:
    """Return whether the stone's group is alive, dead or unsettled, by a reading each way."""
    return Fate(*_posed(board, stone, chain, budget))


def fate_of_stone(
    board: Board, stone: PointsLike, to_play: str | None, **options: Any
) -> FateReading | Fate:
    """What the front ends ask: one way if `to_play` is given, else both."""
    grid = position_of(board).grid
    named = grid.at(grid.indices(stone, "stone"))
    if len(named) != 1:
        raise GoConnectError(f"a fate is that of one stone, not of {len(named)}", "stone")
    if to_play is None:
        return fate(board, named[0], **options)
    return read_fate(board, named[0], to_play=to_play, **options)


def _posed(
    board: Board, stone: PointLike, chain: bool, budget: int | None
) -> tuple[FateFights, Point]:
    position, nodes = position_of(board), check_budget(budget, DEFAULT_NODES)
    grid, cells, _ = position
    named = grid.points[point := grid.index(stone, "stone")]
    if cells[point] == EMPTY:
        raise GoConnectError(f"there is no stone on {named}", "stone")
    own = position.joined_to(point)
    check_liberties(position, own)
    check_flag(chain, "chain")
    require_kernel()
    if chain:
        return FateFights(Target(Problem(position, cells[point], own), False), nodes), named
    return fights_of(position, point, nodes), named


class _AboutStones(Answer):
    __slots__ = ("_fights", "_stone")

    def __init__(self, fights: FateFights, stone: Point) -> None:
        self._problem, self._fights, self._stone = fights.target.problem, fights, stone

    @property
    def stones(self) -> tuple[Point, ...]:
        """The stones that share this fate: the chain, or the group."""
        return super().stones

    def _words(self) -> tuple[str, bool]:
        """Return such words as "White's 3 stones at D4", and whether they are several."""
        size = len(self._problem.stones)
        amount = f"{size} stones" if size > 1 else "stone"
        return f"{TITLE[self._problem.own]}'s {amount} at {self._stone}", size > 1

    def to_dict(self) -> dict[str, Any]:
        asked = {"stone": str(self._stone), "chain": not self._fights.target.is_group}
        return super().to_dict() | asked


class FateReading(OneWay, _AboutStones):
    """The answer of `read_fate`."""

    __slots__ = ("_fight", "_how", "_mover")

    def __init__(self, fights: FateFights, stone: Point, mover: int) -> None:
        super().__init__(fights, stone)
        self._mover, self._fight = mover, fights[mover]
        self._how: str | None = None

    @property
    def move(self) -> Point | None:
        """The move that works; None if none does, or none is needed.

        To tell the last case, the first use reads again with the other side to play.
        """
        return self._problem.grid.point(self._fights.move(self._mover))

    def _plays(self) -> list[Move]:
        shown = shown_line(self._fights.target, self._mover, self._fight)
        return self._fight.plays(self._mover)[: len(shown)]

    @property
    def how(self) -> str | None:
        """The way in which the stones live or die, by estimate. docs/fate.md lists them."""
        self._how = self._how or way_of(self._fights.target, self._mover, self._fight)
        return self._how

    @property
    def firm(self) -> bool:
        """True where the capture, or unconditional life, is proved; else it is an estimate."""
        return bool(self._fight.firm)

    @property
    def summary(self) -> str:
        (stones, several), mover = self._words(), TITLE[self._mover]
        verb = _verb(self._fights.target, self._mover)
        if self.verdict == "unknown":
            return self._unknown(f"{verb} {stones}")
        verdict, way = self.verdict.title(), _WAYS[self.how or "ko"]
        if self.verdict == "ko":
            move = self.move or "a pass"
            return f"Ko: {mover} to play {verb}s {stones} with {move}, by winning a ko."
        fares = f"they {self.verdict[:-1]}" if several else f"it {self.verdict}"
        if not self._fights.succeeds(self._mover):
            return f"{verdict}: {mover} to play cannot {verb} {stones}; {fares} {way}."
        if self.move is None:
            return f"{verdict}: {mover} needs no move to {verb} {stones}; {fares} {way}."
        return f"{verdict}: {mover} to play {verb}s {stones} with {self.move}; {fares} {way}."

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"how": self.how, "nodes": self.nodes}


def _verb(target: Target, mover: int) -> str:
    return "save" if mover == target.problem.own else "kill" if target.is_group else "capture"


class Fate(_AboutStones):
    """The answer of `fate`."""

    __slots__ = ("_readings", "_verdict")

    def __init__(self, fights: FateFights, stone: Point) -> None:
        super().__init__(fights, stone)
        self._verdict, self._readings = fights.verdict(), dict[int, FateReading]()

    def _reading(self, mover: int) -> FateReading:
        """A verdict often needs no reading, so its lines are read on first use."""
        if mover not in self._readings:
            self._readings[mover] = FateReading(self._fights, self._stone, mover)
        return self._readings[mover]

    @property
    def verdict(self) -> str:
        """One of "alive", "dead", "unsettled", "ko" and "unknown"."""
        return self._verdict

    @property
    def killing(self) -> FateReading:
        """The reading with the opponent to play."""
        return self._reading(opponent(self._problem.own))

    @property
    def saving(self) -> FateReading:
        """The reading with the owner to play."""
        return self._reading(self._problem.own)

    @property
    def kill(self) -> Point | None:
        """The opponent's move; None if none works, or none is needed."""
        return self.killing.move if self._verdict in ("unsettled", "ko") else None

    @property
    def save(self) -> Point | None:
        """The owner's move; None if none works, or none is needed."""
        return self.saving.move if self._verdict in ("unsettled", "ko") else None

    @property
    def how(self) -> str | None:
        """The way in which the stones live or die.

        If they are unsettled it is the way to live, unless a ladder, net or snapback takes them.
        """
        if self._verdict in ("unknown", "ko"):
            return "ko" if self._verdict == "ko" else None
        if self._verdict != "unsettled":
            return (self.killing if self._verdict == "alive" else self.saving).how
        is_tesuji = self.killing.how in ("ladder", "net", "snapback")
        return (self.killing if is_tesuji else self.saving).how

    @property
    def firm(self) -> bool:
        """True where the verdict is proved; else it is an estimate."""
        return all(each.firm for each in self._telling())

    def _telling(self) -> list[FateReading]:
        """Return the readings on which the verdict rests."""
        if self._verdict in ("alive", "dead"):
            return [self.killing if self._verdict == "alive" else self.saving]
        return [self.killing, self.saving]

    @property
    def summary(self) -> str:
        stones, several = self._words()
        if self._verdict == "unknown":
            return f"Unknown: the budget ran out while reading {stones}."
        if self._verdict in ("alive", "dead"):
            verb = ("live" if self._verdict == "alive" else "die") + "s" * (not several)
            way = _WAYS[self.how or "ko"]
            return f"{self._verdict.title()}: {stones} {verb} {way}, whoever plays first."
        deeds = (
            self._deed(each, "them" if several else "it") for each in (self.killing, self.saving)
        )
        return f"{self._verdict.title()}: for {stones}, {'; '.join(deeds)}."

    def _deed(self, reading: FateReading, them: str) -> str:
        mover = parse_colour(reading.to_play)
        verb = _verb(self._fights.target, mover)
        if not self._fights.succeeds(mover):
            return f"{TITLE[mover]} cannot {verb} {them}"
        return f"{TITLE[mover]} {verb}s {them} at {reading.move or 'once'} ({reading.how})"

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {
            "verdict": self.verdict,
            "kill": self.kill and str(self.kill),
            "save": self.save and str(self.save),
            "how": self.how,
            "firm": self.firm,
            "killing": self.killing.to_dict(),
            "saving": self.saving.to_dict(),
        }

    def _diagram(self) -> Diagram:
        """Of settled stones, only the attempt that fails is shown."""
        shown, *others = map(diagram_of, self._telling())
        notes = [note for each in (shown, *others) for note in each.notes if note != ESTIMATE]
        notes += [ESTIMATE] * (not self.firm and self._verdict != "unknown")
        other_line = others[0].line if others else ()
        return shown._replace(
            headline=self.summary, notes=list(dict.fromkeys(notes)), other_line=other_line
        )
