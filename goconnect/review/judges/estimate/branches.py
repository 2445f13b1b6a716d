"""The large network's policy in a line that leaves the game."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....base.colours import opponent
from .network import Output
from .outlook import inputs_of
from .planes import NEW, Array
from .survey import Survey


def policy_after(survey: Survey, row: int, line: Sequence[int | None]) -> Array:
    """The line follows so many moves of the game, and the network takes it for the game's end."""
    view, first = survey.view, max(row - NEW, 0)
    positions, movers = view.positions[first : row + 1], view.movers[first : row + 1]
    for point in line:
        positions.append(positions[-1].play(movers[-1], point)[0])
        movers.append(opponent(movers[-1]))
    course = view.course_of(positions, movers, [*(t.point for t in view.turns[first:row]), *line])
    owned = np.array(list(map(survey.ownership, positions, movers))) * course.movers[:, None]
    inputs = inputs_of(course, view.turned(owned), [len(positions) - 1])
    policy: Array = Output.of(view.outputs("large", inputs)).policy[0]
    return policy
