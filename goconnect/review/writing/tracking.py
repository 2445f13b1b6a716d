"""The words and marks for stones that are followed through a game."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...base.colours import TITLE, opponent
from ...base.words import count, listing
from ...questions.connect import line_notes
from ...render.diagram import Diagram
from ...render.drawn import diagram_of
from ..facts.tracking import Sighting
from .turns import distance


def track_diagrams(track: Sequence[Sighting]) -> list[tuple[Sighting, Diagram]]:
    return [(each, _diagram(each, last)) for last, each in zip([None, *track], track, strict=False)]


def track_dicts(track: Sequence[Sighting]) -> list[dict[str, Any]]:
    return [
        {
            "move": sighting.move,
            "moves": sighting.connection.moves if sighting.connection else None,
            "region": diagram.grid.names(diagram.region),
            "captured": diagram.grid.names(sighting.lost if sighting.captured else ()),
            "comment": diagram.headline,
        }
        for sighting, diagram in track_diagrams(track)
    ]


def _diagram(sighting: Sighting, last: Sighting | None) -> Diagram:
    (grid, cells, _), connection, region = sighting.position, sighting.connection, sighting.region
    if connection is None:
        lost = f"{TITLE[sighting.colour]} {listing(grid.at(sighting.lost))}"
        fate = "captured" if sighting.captured else f"taken by {TITLE[opponent(sighting.colour)]}"
        text = f"Tracking ends: {lost} {'are' if len(sighting.lost) > 1 else 'is'} {fate}."
        return Diagram(grid, cells, text)
    text = f"Tracking: {connection.summary}"
    if last and last.connection:
        text += f" Before: {distance(last.connection.moves)}."
    diagram = diagram_of(connection)._replace(headline=text, notes=line_notes(connection))
    if region is None:
        return diagram
    note = f"A stone on {listing(region, 'or', 12)} leaves {count(region.k, 'move')}."
    return diagram._replace(
        region=dict.fromkeys(grid.indices(region.points)), notes=[note, *diagram.notes]
    )
