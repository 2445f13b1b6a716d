"""The answers of `where`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ..base.colours import EMPTY
from ..base.points import UNREACHABLE, Point, PointLike
from ..base.words import count, listing
from ..render.diagram import Diagram
from ..solvers.problem import Clique, Costs, Problem
from ..solvers.regions.cliques import largest_region
from ..solvers.static.choice import shortest_tree
from .answer import Answer
from .arguments import STATIC_MODEL
from .connect import Connection

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# The paper's answer for so many named stones, and so many added ones.
_SOURCES = {
    (0, 3): "Theorem 15: the optimal tristance anticode",
    (1, 2): "Theorem 7: the optimal tristance anticode about one centre",
    (2, 1): "Theorem 8: the optimal tristance anticode about two centres",
    (3, 1): "Theorem 36: the optimal quadristance anticode about three centres",
    (1, 1): "Section 1: the sphere about one centre",
}
_NO_MORE = "A larger k adds no point."
_GLANCE = 20  # the look at the next k gets one part in so many of the budget


class Region(Answer):
    """The answer of `where`: a set of empty points. Its lists are built on first use."""

    __slots__ = ("_budget", "_engine", "_k", "_points")
    _budget: int
    _engine: str
    _k: int | None
    _points: tuple[Point, ...] | None

    def _indices(self) -> Sequence[int]:
        raise NotImplementedError

    @property
    def add(self) -> int:
        """How many stones are added: 1, 2 or 3."""
        return 1

    @property
    def k(self) -> int:
        """The moves allowed."""
        return self._k if self._k is not None else self.smallest_k or 0

    @property
    def smallest_k(self) -> int | None:
        """The smallest cost on the board, where `add` is 1 and some point has a cost."""
        return None

    @property
    def points(self) -> tuple[Point, ...]:
        """The region, row by row from the bottom."""
        if self._points is None:
            self._points = self._problem.grid.at(self._indices())
        return self._points

    @property
    def mask(self) -> NDArray[np.bool_]:
        """A read-only array [row, col] that is True on the region."""
        import numpy as np

        mask = np.zeros((self._problem.grid.rows, self._problem.grid.cols), np.bool_)
        mask.put(self._indices(), True)
        mask.flags.writeable = False
        return mask

    @property
    def costs(self) -> NDArray[np.int16] | None:
        """Where `add` is 1, a read-only array [row, col]; UNREACHABLE where there is no cost."""
        return None

    @property
    def exact(self) -> bool:
        """False where a figure is only a bound: a cost, or the size of the region."""
        return self.optimal

    @property
    def optimal(self) -> bool:
        """False where a larger region may exist; then see `upper_bound`."""
        return self.upper_bound == len(self)

    @property
    def upper_bound(self) -> int:
        """No region has more points."""
        raise NotImplementedError

    @property
    def engine(self) -> str:
        """The engine that answered: "theorem", "exact" or "networkx"."""
        return self._engine

    @property
    def source(self) -> str | None:
        """The theorem that gave the answer, or None if a search did."""
        return _SOURCES[len(self._problem.stones), self.add] if self.engine == "theorem" else None

    def __len__(self) -> int:
        return len(self.points)

    def __iter__(self) -> Iterator[Point]:
        return iter(self.points)

    def __contains__(self, point: PointLike) -> bool:
        grid = self._problem.grid
        return grid.points[grid.index(point)] in self.points

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {
            "k": self.k,
            "add": self.add,
            "points": [str(point) for point in self.points],
            "smallest_k": self.smallest_k,
            "exact": self.exact,
            "optimal": self.optimal,
            "upper_bound": self.upper_bound,
            "engine": self.engine,
            "source": self.source,
            "costs": None,
        }

    def _next_k(self) -> list[str]:
        """Return a sentence on what a larger k would add, if that is known."""
        raise NotImplementedError

    def _within(self) -> str:
        return f"within k = {count(self.k, 'move')}"

    def _diagram(self) -> Diagram:
        ground = self.source or f"Engine: {self.engine}"
        notes = [*self._next_k(), f"{ground}.", STATIC_MODEL]
        if not self.optimal:
            notes.insert(0, f"A larger region may exist, of at most {self.upper_bound} points.")
        return self._drawing(notes, region=dict.fromkeys(self._indices()))


class CostRegion(Region):
    """Questions 3 and 4, and one more stone for any number of named ones."""

    __slots__ = ("_table",)

    def __init__(self, problem: Problem, k: int | None, costs: Costs, budget: int) -> None:
        self._problem, self._k, self._engine, self._points = problem, k, costs.engine, None
        self._table, self._budget = costs, budget

    def __reduce__(self) -> tuple[object, ...]:
        table = self._table._replace(upper=list(self._table.upper), lower=list(self._table.lower))
        return CostRegion, (self._problem, self._k, table, self._budget)

    def _at_most_k(self, costs: Sequence[int]) -> list[int]:
        k = min(self.k, UNREACHABLE - 1)
        return [point for point, cost in enumerate(costs) if cost <= k]

    def _indices(self) -> Sequence[int]:
        return self._at_most_k(self._table.upper)

    @property
    def smallest_k(self) -> int | None:
        least = min(self._table.upper)
        return None if least == UNREACHABLE else least

    @property
    def costs(self) -> NDArray[np.int16]:
        import numpy as np

        costs = np.asarray(self._table.upper, np.int16).reshape(self._problem.grid.rows, -1)
        costs.flags.writeable = False
        return costs

    @property
    def exact(self) -> bool:
        return self._table.lower == self._table.upper

    @property
    def upper_bound(self) -> int:
        return len(self._at_most_k(self._table.lower))

    @property
    def summary(self) -> str:
        stone, named = f"{self.colour} stone", listing(self.stones)
        if self.smallest_k is None:
            return f"No empty point can be connected with {named}, for any k."
        if self.points:
            places = (
                f"any of {len(self)} points" if len(self) > 1 else f"1 point, {self.points[0]},"
            )
            return f"A {stone} on {places} connects with {named} {self._within()}."
        verb, known = ("connects", "") if self.exact else ("is known to connect", " known")
        smallest = f"the smallest k{known} is {self.smallest_k}"
        return f"No {stone} {verb} with {named} {self._within()}: {smallest}."

    def to_dict(self) -> dict[str, Any]:
        pairs = zip(self._problem.grid.points, self._table.upper, strict=True)
        return super().to_dict() | {"costs": {str(p): c for p, c in pairs if c != UNREACHABLE}}

    def _next_k(self) -> list[str]:
        higher = [cost for cost in self._table.upper if self.k < cost < UNREACHABLE]
        if not higher:
            return [_NO_MORE] * bool(self.points)
        k, at_least = min(higher), "" if self.exact else "at least "
        return [f"k = {k} would add {at_least}{count(higher.count(k), 'point')}."]

    def _diagram(self) -> Diagram:
        problem, plain = self._problem, super()._diagram()
        tree = self._table.tree or shortest_tree(problem, self._engine, self._budget)
        connection, notes = Connection(problem, tree, self._budget), list(plain.notes)
        if len(self.stones) > 1:
            notes.insert(0, f"With no stone added: {connection.summary}")
        if not self.exact:
            notes.insert(0, "Some costs are upper bounds.")
        return plain._replace(
            notes=notes,
            region={point: self._table.upper[point] for point in plain.region},
            other_line=[(problem.own, point) for point in problem.grid.indices(connection.line)],
        )


class CliqueRegion(Region):
    """Questions 1 and 2."""

    __slots__ = ("_clique",)

    def __init__(self, problem: Problem, k: int, clique: Clique, budget: int) -> None:
        self._problem, self._k, self._engine, self._points = problem, k, clique.engine, None
        self._clique, self._budget = clique, budget

    def _indices(self) -> Sequence[int]:
        return sorted(self._clique.points)

    @property
    def add(self) -> int:
        return 3 - len(self._problem.stones)

    @property
    def upper_bound(self) -> int:
        return self._clique.upper_bound

    @property
    def summary(self) -> str:
        stones = f"{'two' if self.add == 2 else 'three'} {self.colour} stones"
        goal = f"connect with {self.stones[0]}" if self.stones else "connect"
        if not self.points:
            return f"No {stones} {goal} {self._within()}."
        return f"Any {stones} on these {len(self)} points {goal} {self._within()}."

    def _next_k(self) -> list[str]:
        if len(self) == self._problem.cells.count(EMPTY):
            return [_NO_MORE]
        wider = largest_region(self._problem, self.k + 1, self._engine, self._budget // _GLANCE)
        size, is_exact = max(len(wider.points), len(self)), len(wider.points) == wider.upper_bound
        if size == len(self) and not is_exact:
            return []
        points = f"{'' if is_exact else 'at least '}{count(size, 'point')}"
        return [
            f"k = {self.k + 1} would give a region of {points}, {size - len(self) or 'no'} more."
        ]
