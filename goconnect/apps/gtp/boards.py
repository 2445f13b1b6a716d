"""Reading the position out of an engine's `showboard`."""

from __future__ import annotations

import re

from ...base.colours import BLACK, EMPTY, WHITE
from ...base.points import COLUMNS, MAX_SIDE, MIN_SIDE, geometry
from ...board.position import Position

_CELLS = {"X": BLACK, "#": BLACK, "O": WHITE, ".": EMPTY, "+": EMPTY, ",": EMPTY}
_ROW = re.compile(r"\s*([0-9]{1,2})[ |(]+([XO#.+,].*)")


def position_shown(text: str) -> Position | None:
    """Return the position in the usual drawing, with letters above and numbered rows; or None."""
    lines = text.splitlines()
    letters = ("".join(line.split()) for line in lines)
    cols = max((len(each) for each in letters if each and COLUMNS.startswith(each)), default=0)
    rows = {int(found[1]): found[2] for line in lines if (found := _ROW.match(line))}
    table = [
        [_CELLS[c] for c in rows.get(n + 1, "") if c in _CELLS][:cols] for n in range(len(rows))
    ]
    if cols < MIN_SIDE or not MIN_SIDE <= len(table) <= MAX_SIDE or min(map(len, table)) < cols:
        return None
    return Position(geometry(cols, len(table)), bytes(cell for row in table for cell in row))
