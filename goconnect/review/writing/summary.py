"""What each player's mistakes come to over many games."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...base.colours import NAME, is_a_colour
from ...base.words import count, listing, printable, rounded
from ...sgf.record import Record
from ..facts.branches import Branch
from ..facts.players import name_of
from .overview import after_warning
from .saved import MistakeDict, SavedReview

_WORST, _COMMONEST = 3, 3  # mistakes of a player, and kinds or shapes
_MOST_PLAYERS = 6
_ROWS, _COLUMNS = 21, 80  # of a terminal, less those for the run's last words and the prompt
_FAULTS = {
    "left open": "cutting point left open",
    "missed": "cut missed",
    "left to die": "stones left to die",
    "let live": "capture or kill missed",
    "left weak": "stones left in danger",
    "let off": "attack missed",
    "territory": "bigger move missed",
}
_LINKS = {"by capture": "connection by capture", "along the edge": "connection along the edge"}


class PlayerReview(NamedTuple):
    """One player in one game."""

    name: str
    mistakes: list[MistakeDict]
    silent: str | None  # why none were looked for
    withheld: str | None = None  # which are not told because the players are strong


def player_reviews(
    record: Record, colours: Sequence[int], review: SavedReview, branch: Branch | None
) -> list[PlayerReview]:
    """Return the players whose mistakes were asked for; or none, after a fast review."""
    return [
        PlayerReview(
            name_of(record, colour)[:80],
            [mistake for mistake in review.mistakes if mistake["colour"] == NAME[colour]],
            None if review.least_loss else after_warning(review.no_advice or "", record, branch),
            review.withheld,
        )
        for colour in colours
        if review.colours
    ]


def fault_of(mistake: MistakeDict) -> str:
    return _FAULTS.get(fault := str(mistake["fault"]), fault)


def shape_of(mistake: MistakeDict) -> str | None:
    if not (shape := mistake["shape"]) or mistake["kind"] == "territory":
        return None
    whose = "the opponent's " if mistake["kind"] == "cut" else ""
    return f"{whose}{_LINKS.get(shape, shape)}"


@dataclass
class _Tally:
    name: str
    games: int = 0
    points: float = 0
    faults: Counter[str] = field(default_factory=Counter)
    shapes: Counter[str] = field(default_factory=Counter)
    worst: list[tuple[MistakeDict, str]] = field(default_factory=list)

    def lines(self) -> Iterator[str]:
        found = f"{count(self.faults.total(), 'mistake')} in {count(self.games, 'game')}"
        found = f"{self.name}: {found}"
        if not self.faults:
            yield f"{found}."
            return
        yield f"{found}, about {count(rounded(self.points), 'point')} in all."
        for title, counts in (("Kinds", self.faults), ("Shapes", self.shapes)):
            if ranked := counts.most_common(_COMMONEST):
                others = counts.total() - sum(n for _, n in ranked)
                ranked += [("other", others)] if others else []
                yield f"  {title}: {', '.join(f'{key} {n}' for key, n in ranked)}."
        for mistake, place in self.worst:
            what = f"{fault_of(mistake)}, {listing(mistake['stones'] or [mistake.get('better')])}"
            cost = count(rounded(mistake["loss"]), "point")
            yield f"  {place}, move {mistake['move']}, about {cost}: {what}."


class Summary:
    """It keeps counts and a few examples, so it stays small however many games there are."""

    def __init__(self) -> None:
        self._players: dict[str, _Tally] = {}
        self._silences, self._withheld = Counter[str](), Counter[str]()

    def add(self, players: Sequence[PlayerReview], place: str) -> None:
        """Count the players of one game."""
        if players and (reason := players[0].silent):
            self._silences[reason] += 1
            return
        self._withheld.update({player.withheld for player in players if player.withheld})
        for player in players:
            self._count(player, place)
        for name in {player.name.casefold() for player in players}:  # one may play both sides
            self._players[name].games += 1

    def _count(self, player: PlayerReview, place: str) -> None:
        tally = self._players.setdefault(player.name.casefold(), _Tally(player.name))
        tally.points += sum(mistake["loss"] for mistake in player.mistakes)
        tally.faults.update(map(fault_of, player.mistakes))
        tally.shapes.update(filter(None, map(shape_of, player.mistakes)))
        examples = [*tally.worst, *((mistake, place) for mistake in player.mistakes)]
        tally.worst = sorted(examples, key=lambda example: -example[0]["loss"])[:_WORST]

    def _ranked(self) -> list[_Tally]:
        """A mere colour, which stands for a missing name, comes last."""
        tallies = self._players.values()
        return sorted(tallies, key=lambda t: (is_a_colour(t.name), -t.games, -t.points))

    def __str__(self) -> str:
        """It fits on one screen, and leads with the player who is in most games.

        Those in at least half as many are told as fully, and a few others in a line.
        """
        players, last = self._ranked(), silences_told(self._silences, self._withheld)
        lines: list[str] = []
        for number, tally in enumerate(players):
            block, room = list(tally.lines()), _ROWS - 1 - _rows([*lines, *last])
            if number and (2 * tally.games < players[0].games or _rows(block) > room):
                block = block[:1]
            if number == _MOST_PLAYERS or (number and _rows(block) > room):
                lines.append(f"And {count(len(players) - number, 'more player')}.")
                break
            lines += block
        return "\n".join(map(printable, lines + last))


def silences_told(silences: Counter[str], withheld: Counter[str]) -> list[str]:
    """Return how many games got no advice for each reason, and how many got only some."""
    return [
        f"{count(n, 'game')} got {advice}. {why}"
        for advice, reasons in (("no advice", silences), ("limited advice", withheld))
        for why, n in reasons.most_common(_COMMONEST)
    ]


def _rows(lines: Sequence[str]) -> int:
    return sum(-(-len(line) // _COLUMNS) for line in lines)
