"""What all explanations by the fate of stones share: their lines, their link and what they cut."""

from __future__ import annotations

from ...base.colours import opponent
from ...board.chains import chains_at
from ...board.position import Position
from ...render.diagram import Move
from ...solvers.problem import Problem
from ...solvers.reading.fates import cluster
from ...solvers.reading.fight import Fight
from ...solvers.reading.ways import shown_line
from . import open_link
from .explanation import LONGEST_LINE, Explanation, Ways
from .kos import along
from .stakes import EFFORT, QUICK, AtStake

RESCUE, LIVE, CAPTURE, KILL = "rescue", "live", "capture", "kill"
FEW = 4  # stones that are captured and not killed, or that may be cutting stones

_TO_LIVE = 7  # moves that are shown if the stones do not die. If they live, their owner ends it


class FateLines(AtStake):
    def fight(self, position: Position, to_play: int) -> Fight:
        return self.read(position, to_play, EFFORT)

    def shown(self, position: Position, to_play: int, most: int | None = None) -> list[Move]:
        """Return so many moves of the line; or else those up to where the result can be seen."""
        fight = self.fight(position, to_play)
        if fight.verdict == "ko" and not most:
            if not self.is_near(position.ko):
                return fight.plays(to_play)
            if position == self.choice.improved:  # the better move has taken the ko
                return []
        line = self.local_line(position, to_play, most)
        if self.is_own and position == self.saved:
            line = self.before_a_sacrifice(line)
        elif fight.verdict == "dies" and not most:
            line = self.with_a_try(position, to_play, line)
        return line if most else self.borne_out(position, line, fight.verdict)

    def borne_out(self, position: Position, line: list[Move], verdict: str) -> list[Move]:
        """The last moves have been read the least. Drop them while their result is another."""
        while len(line) > 2 and verdict != "ko":
            end, to_play = along(position, line)[-1], opponent(line[-1][0])
            if self.read(end, to_play, QUICK).verdict in (verdict, "unknown"):
                break
            line = line[:-2]
        return line

    def with_a_try(self, position: Position, to_play: int, line: list[Move]) -> list[Move]:
        """A line in which the owner of dead stones makes no move shows too little."""
        if to_play == self.owner:
            return line or self.first_try(position)
        return line + self.first_try(position.play(*line[0])[0]) if len(line) == 1 else line

    def first_try(self, position: Position) -> list[Move]:
        """The owner of dead stones may start with idle threats. Show how he then fails."""
        fight, near = self.fight(position, self.owner), [*self.stones, self.choice.better]
        point = next((each for each in fight.line[::2] if self.is_near(each, near)), None)
        tried, fault = position.play(self.owner, point)
        if fight.verdict != "dies" or point is None or fault:
            return []
        attacker = opponent(self.owner)
        fails = self.fight(tried, attacker).verdict == "dies"
        answer = self.local_line(tried, attacker) if fails else []
        return answer and [(self.owner, point), *answer]

    def local_line(self, position: Position, to_play: int, most: int | None = None) -> list[Move]:
        fight = self.fight(position, to_play)
        length = len(shown_line(self.target(position), to_play, fight))
        if fight.verdict != "dies":
            length = _TO_LIVE - (fight.verdict == "lives" and to_play != self.owner)
        line = fight.plays(to_play)[: most or length]
        near, is_ladder = [*self.stones, self.choice.better], len(line) > LONGEST_LINE
        for number, (_, point) in enumerate(line):
            is_needed = is_ladder or (number == 0 and position == self.choice.turn.next_position)
            if point is None or not (is_needed or self.is_near(point, near)):
                return line[:number]  # the side that has lost tries its luck elsewhere
            near.append(point)
        return line

    def before_a_sacrifice(self, line: list[Move]) -> list[Move]:
        """The reader would give up any other stones for these. Stop before that threat is made."""
        position = self.saved
        for number, (colour, point) in enumerate(line):
            before, position = position, position.play(colour, point)[0]
            lost = before.cells.count(self.owner) - position.cells.count(self.owner)
            if lost > max(1, len(self.stones) - 1):
                return line[: max(number - 2, 0)]
        return line

    def plain(
        self, ways: Ways, for_eyes: bool, refutation: list[Move], most: int | None = None
    ) -> Explanation:
        choice = self.choice
        line = [(choice.turn.colour, choice.better), *self.shown(choice.improved, self.enemy, most)]
        of_a_group, of_a_few = (LIVE, RESCUE) if self.is_own else (KILL, CAPTURE)
        reason = of_a_group if for_eyes else of_a_few
        return Explanation(reason, self.stones, line, refutation, ways=ways)

    def by_a_link(self, ways: Ways | None) -> Explanation | None:
        """Return the explanation by a link on which the stones hang, with that link's lines."""
        why = open_link.explain(self.choice, self.readings, self.stones)
        return why and why._replace(at_stake=self.stones, ways=ways)

    def opposing_chains(self) -> list[list[int]]:
        (grid, cells, _), other = self.choice.turn.position, opponent(self.owner)
        beside = {n for stone in self.stones for n in grid.neighbours[stone] if cells[n] == other}
        return chains_at(cells, grid, sorted(beside))

    def parted(self) -> tuple[int, int] | None:
        """Return a stone of two opposing groups that these few stones keep apart, if they live."""
        if len(self.stones) > FEW:
            return None
        other, around = opponent(self.owner), self.saved.grid.neighbours
        beside = {near for stone in self.stones for near in around[stone]}
        groups: dict[tuple[int, ...], int] = {}
        for chain in self.opposing_chains():
            if self.saved.cells[chain[0]] == other:
                group = cluster(Problem(self.saved, other, (chain[0],)))[0]
                groups.setdefault(group, min(beside.intersection(chain)))
        ends = [groups[group] for group in sorted(groups, key=len) if len(group) > 1][-2:]
        if len(ends) < 2:
            return None
        two = min(ends), max(ends)
        return two if self.readings.fight(self.saved, two, self.enemy).verdict == "cut" else None
