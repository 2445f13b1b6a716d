"""The eight images of a board, against NumPy's."""

import numpy as np
import pytest

from goconnect.base.points import geometry
from goconnect.board.symmetries import symmetries


@pytest.mark.parametrize(("cols", "rows"), [(2, 2), (2, 5), (7, 3), (13, 13)])
def test_cells_are_turned_and_mirrored_in_every_way_and_come_back(cols, rows):
    cells = bytes(range(cols * rows))
    board = np.frombuffer(cells, np.uint8).reshape(rows, cols)
    images = [np.rot90(side, turns) for side in (board, board.T) for turns in range(4)]
    found = symmetries(geometry(cols, rows))
    turned = {(each.grid.cols, each.turned(cells)) for each in found}
    assert turned == {(image.shape[1], image.tobytes()) for image in images}
    for each in found:
        assert tuple(each.turned(cells)) == each.origin
        assert bytes(each.back(each.turned(cells))) == cells
