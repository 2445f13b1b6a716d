"""Stones that are attacked, and that reading does not kill at once: what a player can see."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

from ...base.colours import opponent
from ...board.chains import chain_at, liberties
from ...board.position import Position
from ...render.diagram import Move
from ...solvers.reading.eyes import is_room_for_two_eyes
from ..facts.stake import Stake
from ..facts.turns import Turn
from .explanation import SAFER, Explanation, Ways
from .fate_lines import FEW, FateLines

NO_BASE, LITTLE_EYE_SPACE = "no base", "little eye space"
SEEN_WEAK = NO_BASE, LITTLE_EYE_SPACE  # the ways that the end of the attack shows
DOOMED, GIVEN_UP = "doomed", "given up"  # they die whoever plays next; or if the attacker does

_IN_DANGER = 5  # moves that are shown of the reader's attack
_RISE = 0.1  # of the danger, by which reading bears out that one move is worse for them
_RISE_WITH_A_CUT = 0.03  # the same, if it also finds that they are cut off
_SURE_FALL = 0.4  # of their ownership by the judge, from which his own attack is followed
_NONE = 0.005  # the danger of stones that are plainly alive
_REACH = 3  # lines from them, within which a better move is seen to bear on them
_OUT = 5  # liberties, with which stones have connected out
_SHARE = 0.2  # of the loss, that must lie around them


class Weak(FateLines):
    def explanation(self, stake: Stake) -> Explanation | None:
        why = self.played_out(stake) or self.endangered(stake)
        return None if why and self.connect_out(why) else why

    def connect_out(self, why: Explanation) -> bool:
        """Return whether one answer to the attack joins them to a chain in far less trouble."""
        struck, fall = self.struck(why.fatal_line(self.choice.turn)), self.choice.fall
        grid, cells, _ = struck
        for point in liberties(cells, grid, self.stones):
            after = struck.play(self.owner, point)[0].cells
            chain = set(chain_at(after, grid, point))
            friends = [stone for stone in chain.difference(self.stones) if stone != point]
            is_joined = chain.issuperset(self.stones) and len(friends) > 1
            is_out = is_joined and len(liberties(after, grid, chain)) >= _OUT
            if is_out and 2 * fall(friends) < fall(self.stones):
                return True
        return False

    def struck(self, attack: Sequence[Move]) -> Position:
        """Return the position after the attack's first move, which may be the better move."""
        return self.lost.play(*attack[0])[0] if self.is_own and attack else self.lost

    def played_out(self, stake: Stake) -> Explanation | None:
        """The judge sees them lost in a line of its own, and reading bears that out at its end."""
        choice = self.choice
        is_the_reason = choice.fall(self.stones) >= _SURE_FALL and stake.share >= _SHARE
        is_open = len(self.stones) <= FEW or stake.lost.danger > _NONE
        away = min(self.saved.grid.lines(choice.better, stone) for stone in self.stones)
        is_shown = away <= _REACH or (self.is_own and self.is_near(choice.better, choice.attack))
        if not (is_the_reason and is_open and is_shown and (lost := self.lost_by_the_attack())):
            return None
        attack, way = lost
        why = self.with_line(self.as_read(way), attack)
        cut = self.with_its_cut(why, self.by_a_link(why.ways))
        return cut or why._replace(parted=self.parted())

    def lost_by_the_attack(self) -> tuple[list[Move], str] | None:
        """Return the judge's attack as far as it is needed, and how they stand at its end."""
        turn, attacker, line = self.choice.turn, opponent(self.owner), list[Move]()
        position = turn.next_position if self.is_own else turn.position
        for colour, point in zip(cycle((attacker, self.owner)), self.choice.attack):
            position, fault = position.play(colour, point)
            if fault:
                return None
            line.append((colour, point))
            if colour == attacker and self.fight(position, self.owner).verdict == "dies":
                return line, DOOMED
        is_lost = line and self.fight(position, attacker).verdict == "dies"
        return (line, GIVEN_UP) if is_lost else None

    def endangered(self, stake: Stake) -> Explanation | None:
        """Reading must find that their danger grows, by a cut or by an attack near them.

        A lone stone can be let go, unless it links or cuts.
        """
        if stake.rise < _RISE_WITH_A_CUT:
            return None
        choice, plain = self.choice, self.as_read(NO_BASE)
        linked, weak = self.by_a_link(plain.ways), with_weakness(plain, choice.turn)
        if linked and (cut := with_weakness(linked, choice.turn)):
            return cut
        if weak and (cut := self.with_its_cut(weak, linked)):
            return cut
        refutation = plain.refutation
        is_shown = self.is_near(choice.better) and refutation and self.is_near(refutation[0][1])
        is_the_reason = stake.rise >= _RISE and stake.share >= _SHARE
        if not (weak and is_shown and is_the_reason):
            return None
        parted = self.parted()
        return weak._replace(parted=parted) if parted or len(self.stones) > 1 else None

    def as_read(self, way: str) -> Explanation:
        """The refutation starts with the judge's answer, if that is near them."""
        reply, (turn, *_) = self.choice.reply, self.choice
        attacked, fault = turn.next_position.play(self.enemy, reply)
        if self.is_near(reply) and not fault:
            refutation = [(self.enemy, reply), *self.shown(attacked, turn.colour, _IN_DANGER - 1)]
        else:
            refutation = self.shown(turn.next_position, self.enemy, _IN_DANGER)
        ways = Ways(way, SAFER, None)
        return self.plain(ways, len(self.stones) > FEW, refutation, _IN_DANGER - 1)

    def with_line(self, why: Explanation, attack: Sequence[Move]) -> Explanation:
        return why._replace(refutation=attack) if self.is_own else why._replace(line=attack)

    def with_its_cut(self, why: Explanation, linked: Explanation | None) -> Explanation | None:
        """Return `linked` with the attack and ways of `why`, if its first move cuts the link."""
        attack = why.fatal_line(self.choice.turn)
        if not (attack and linked and linked.link):
            return None
        struck = self.struck(attack)
        is_cut = self.readings.fight(struck, linked.link.stones, self.owner).is_won(by_owner=False)
        return self.with_line(linked._replace(ways=why.ways), attack) if is_cut else None


def with_weakness(why: Explanation, turn: Turn) -> Explanation | None:
    """Add how the attack leaves them. If their group has room for two eyes, it shows nothing."""
    pieces = why.eye_space_after(why.fatal_line(turn), turn)
    if pieces is None or is_room_for_two_eyes(pieces):
        return None
    return why._replace(ways=Ways(LITTLE_EYE_SPACE if pieces else NO_BASE, SAFER, None))
