"""What each player's mistakes come to over many games."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...base.colours import NAME
from ...base.words import count, listing, printable, rounded
from ...sgf.record import Record
from ..facts.branches import Branch
from ..facts.options import Options
from ..facts.players import name_of
from .mistakes import after_warning
from .saved import MistakeDict, SavedReview

_WORST, _MOST_PLAYERS = 3, 20
_FAULTS = {
    "left open": "cutting point left open",
    "missed": "cut missed",
    "fails": "cut that does not work",
    "needless": "needless connection",
    "left to die": "stones left to die",
    "let live": "kill missed",
    "left weak": "stones left in danger",
    "let off": "attack missed",
}
_LINKS = {"by capture": "connection by capture", "along the edge": "connection along the edge"}
_OTHER_SHAPES = "others"


class Showing(NamedTuple):
    """One player in one game."""

    name: str
    mistakes: list[MistakeDict]
    silent: str | None  # why none were looked for


def showings_of(
    record: Record, options: Options, review: SavedReview, branch: Branch | None
) -> list[Showing]:
    """Return the players whose mistakes were asked for."""
    return [
        Showing(
            name_of(record, colour)[:80],
            [mistake for mistake in review.mistakes if mistake["colour"] == NAME[colour]],
            review.no_advice and after_warning(review.no_advice, record, branch),
        )
        for colour in options.colours
        if options.reading
    ]


def _fault_of(mistake: MistakeDict) -> str:
    return _FAULTS.get(fault := str(mistake["fault"]), fault)


def _shape_of(mistake: MistakeDict) -> str:
    if not (shape := mistake["shape"]):
        return _OTHER_SHAPES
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
            ranked = sorted(counts.most_common(), key=lambda item: item[0] == _OTHER_SHAPES)
            if ranked[0][0] != _OTHER_SHAPES:
                yield f"  {title}: {', '.join(f'{key} {n}' for key, n in ranked)}."
        for mistake, place in self.worst:
            what = f"{_fault_of(mistake)}, {listing(mistake['stones'])}"
            cost = count(rounded(mistake["loss"]), "point")
            yield f"  {place}, move {mistake['move']}, about {cost}: {what}."


class Summary:
    """It keeps counts and a few examples, so it stays small however many games there are."""

    def __init__(self) -> None:
        self._players: dict[str, _Tally] = {}
        self._silences = Counter[str]()

    def add(self, showings: Sequence[Showing], place: str) -> None:
        """Count the players of one game."""
        if showings and (reason := showings[0].silent):
            self._silences[reason] += 1
            return
        for showing in showings:
            self._count(showing, place)

    def _count(self, showing: Showing, place: str) -> None:
        tally = self._players.setdefault(showing.name.casefold(), _Tally(showing.name))
        tally.games += 1
        tally.points += sum(mistake["loss"] for mistake in showing.mistakes)
        tally.faults.update(map(_fault_of, showing.mistakes))
        tally.shapes.update(map(_shape_of, showing.mistakes))
        examples = [*tally.worst, *((mistake, place) for mistake in showing.mistakes)]
        tally.worst = sorted(examples, key=lambda example: -example[0]["loss"])[:_WORST]

    def __str__(self) -> str:
        """Those with most games come first. Of very many players, the rest get a line each."""
        players = sorted(self._players.values(), key=lambda tally: (-tally.games, -tally.points))
        blocks = [list(tally.lines()) for tally in players]
        lines = [line for block in blocks[:_MOST_PLAYERS] for line in block]
        lines += [block[0] for block in blocks[_MOST_PLAYERS:]]
        lines += [f"{count(n, 'game')} got no advice. {why}" for why, n in self._silences.items()]
        return "\n".join(map(printable, lines))
