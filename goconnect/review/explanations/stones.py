"""Some stones fare better after one of the two moves than after the other."""

from __future__ import annotations

from math import inf
from statistics import fmean

from ...board.chains import chain_at, chains_at, liberties
from ...solvers.reading.eyes import enclosed_regions
from ...solvers.reading.ways import way_of
from ..facts.stake import Prospect, Stake
from .explanation import LOSES_RACE, TESUJI, WINS_RACE, Choice, Explanation, Ways
from .fate_lines import FEW, FateLines
from .kos import along
from .open_link import lies_between
from .races import race_of
from .readings import Readings
from .stakes import EFFORT, LEAST_FALL
from .weakness import Weak

_HOPELESS = 0.7  # the danger after either move, from which none of them helps
_NO_GROUP = 2  # stones that are never said to lack eyes
_SHORT = 2  # liberties
_DIES, _LIVES = 0.6, 0.3  # the chances of death, between which neither fate is told as a fact
_READ_OUT = 0.97  # the danger from which no judge's doubt counts


def explain(choice: Choice, readings: Readings) -> Explanation | None:
    """If reading finds no sure death, the stones are only said to be weak."""
    if not choice.stake or _join_the_living(choice, choice.stake.stones):
        return None
    given = choice, _with_all_in_atari(choice, choice.stake.stones), choice.stake.is_group, readings
    sure = _Sure(*given)
    stake = sure.stake(EFFORT)
    if stake and stake.turns:
        return sure.with_all_that_fall() or sure.explanation(stake)
    return Weak(*given).explanation(stake) if stake and stake.saved.danger < _HOPELESS else None


def _join_the_living(choice: Choice, stones: tuple[int, ...]) -> bool:
    """Return whether the move played makes them part of a chain that the judge thinks alive."""
    (grid, cells, _), turn = choice.turn.next_position, choice.turn
    if turn.point is None or not cells[stones[0]] == cells[turn.point] == turn.colour:
        return False
    chain = set(chain_at(cells, grid, turn.point))
    others = chain.difference(stones, [turn.point])
    is_joined = chain.issuperset(stones) and len(others) > len(stones)
    return is_joined and fmean(choice.owned[s] + choice.change[s] for s in others) > 0


def _with_all_in_atari(choice: Choice, stones: tuple[int, ...]) -> tuple[int, ...]:
    """If their last liberty is the better point, other chains that have only that go with them."""
    (grid, cells, _), point = choice.turn.position, choice.better
    beside = (near for near in grid.neighbours[point] if cells[near] == cells[stones[0]])
    chains = [c for c in chains_at(cells, grid, beside) if liberties(cells, grid, c) == {point}]
    in_atari = {stone for chain in chains for stone in chain}
    return tuple(sorted(in_atari)) if in_atari.issuperset(stones) else stones


class _Sure(FateLines):
    """Reading gives them another verdict after each of the two moves."""

    def ways(self) -> Ways:
        """The way that the better move opens is told from the position before it."""
        turn, target = self.choice.turn, self.target(self.choice.turn.position)
        better, played = (
            self.fight(p, self.enemy) for p in (self.choice.improved, turn.next_position)
        )
        opened = way_of(
            target, turn.colour, better._replace(line=[self.choice.better, *better.line])
        )
        allowed = (
            way_of(self.target(turn.next_position), self.enemy, played) if played.line else None
        )
        dies, lives = (allowed, opened) if self.is_own else (opened, allowed)
        may_race = dies == LOSES_RACE and not (self.is_own and lives == "two eyes")
        race = race_of(self, is_won=lives == WINS_RACE) if may_race or lives == WINS_RACE else None
        rival, counts = race or ((), None)
        if rival and dies not in (*TESUJI, "ko"):
            dies = LOSES_RACE
        elif dies == LOSES_RACE:
            dies = "no two eyes" if len(self.stones) > FEW else "shortage of liberties"
        if dies == "no two eyes" and self.are_short_of_liberties():
            dies = "shortage of liberties"
        lives = "captures" if lives == WINS_RACE and not rival else lives
        counts = None if "ko" in (dies, lives) else counts
        return Ways(dies or "atari", lives or "escapes", counts, rival=rival)

    def with_doubts(self, ways: Ways, stake: Stake) -> Ways:
        """Their chance of death after each move is the mean of the reader's and the judge's."""
        better = fmean(self.choice.owned[stone] for stone in self.stones)
        played = better - self.choice.fall(self.stones)
        saved, lost = (better, played) if self.is_own else (-played, -better)

        def chance(prospect: Prospect, owned: float) -> float:
            return (prospect.danger + (1 - owned) / 2) / 2

        is_open = stake.lost.verdict == "dies" and stake.lost.danger < _READ_OUT
        return ways._replace(
            may_live=is_open and chance(stake.lost, lost) < _DIES,
            may_die=stake.saved.verdict == "lives" and chance(stake.saved, saved) > _LIVES,
        )

    def with_all_that_fall(self) -> Explanation | None:
        """To take a few stones, the reader may take more. If the judge agrees, those count too."""
        line = self.fight(self.lost, self.enemy).plays(self.enemy)
        (grid, cells, _), end = self.choice.turn.position, [self.lost, *along(self.lost, line)][-1]
        taken = (p for p, cell in enumerate(cells) if cell == self.owner != end.cells[p])
        chains = chains_at(cells, grid, [stone for stone in taken if stone not in self.stones])
        more = [s for chain in chains if self.choice.fall(chain) >= LEAST_FALL for s in chain]
        if len(more) <= len(self.stones):
            return None
        larger = _Sure(self.choice, tuple(sorted(more)), True, self.readings)
        stake = larger.stake(EFFORT)
        return larger.explanation(stake) if stake and stake.turns else None

    def explanation(self, stake: Stake) -> Explanation:
        ways = self.with_doubts(self.ways(), stake)
        is_ko = "ko" in (stake.saved.verdict, stake.lost.verdict)
        for_eyes = len(self.stones) > {"no two eyes": _NO_GROUP, "ko": FEW}.get(ways.dies, inf)
        refutation = self.shown(self.choice.turn.next_position, self.enemy)
        plain = self.plain(ways, for_eyes, refutation)
        may_hang = not (ways.dies in TESUJI or ways.race or is_ko)
        why = (may_hang and self.by_a_fatal_cut(plain)) or plain._replace(parted=self.parted())
        is_in_doubt = not is_ko and stake.lost.danger < _READ_OUT and self.is_one_blow(why)
        return why._replace(ways=ways._replace(may_live=True)) if is_in_doubt else why

    def are_short_of_liberties(self) -> bool:
        """Return whether they are one chain that is all but in atari, and has no eye space."""
        problem, (grid, cells, _) = self.target(self.lost).problem, self.lost
        chains = chains_at(cells, grid, problem.stones)
        is_short = len(chains) == 1 and len(liberties(cells, grid, chains[0])) <= _SHORT
        return is_short and not enclosed_regions(problem, set())

    def is_one_blow(self, why: Explanation) -> bool:
        """Return whether they stand after a line of one move: reading bore out no try of theirs."""
        turn = self.choice.turn
        line = why.fatal_line(turn)
        return len(line) == 1 and len(why.standing_after(line, turn)) == len(self.stones)

    def by_a_fatal_cut(self, plain: Explanation) -> Explanation | None:
        """An attack that starts away from the link is aimed at the stones themselves.

        Stones that connect only by a capture look cut already, so their link is not told either.
        """
        why = self.by_a_link(plain.ways)
        if not (why and why.link) or why.link.shape == "by capture":
            return None
        _, point = cut = why.fatal_line(self.choice.turn)[0]
        if point is None or not lies_between(self.lost.grid, point, why.link):
            return None
        if not self.is_own:
            return why._replace(line=plain.line)
        parted = self.lost.play(*cut)[0]
        if self.fight(parted, self.owner).verdict != "dies":
            return None
        return why._replace(refutation=[cut, *self.shown(parted, self.owner)])
