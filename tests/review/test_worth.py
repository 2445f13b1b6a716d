"""The network's inputs against plain counting, and its layers against a plain convolution."""

import numpy as np
import pytest
from hypothesis import given
from scipy.signal import correlate
from support import ROOT, SAMPLES, beside, empties, examples, positions

from goconnect import load
from goconnect.review.judges.estimate.network import WEIGHTS, network
from goconnect.review.judges.estimate.outlook import inputs_of
from goconnect.review.judges.estimate.planes import PLAYED, Course, planes_of, unpacked

(GAME,) = load(SAMPLES / "game-9x9.sgf")
COURSE = Course(
    np.array([GAME.board(move).to_array() for move in range(len(GAME.moves) + 1)]),
    np.resize(np.int8([1, -1]), len(GAME.moves) + 1),
    np.array([-1 if point is None else 9 * point.row + point.col for _, point in GAME.moves]),
)
OWN_LIBERTIES, OWN_SOON, CAPTURED_EVER = slice(8, 13), 49, 60  # places among the planes


def bits(course, turn):
    return np.unpackbits(planes_of(course, [turn])[0], axis=-1)


@examples(100)
@given(positions(sides=(2, 9), cells=(0, 1, 1, -1)))
def test_liberties(position):
    board, _ = position
    planes = bits(Course(board.to_array()[None], np.int8([1]), np.array([], int)), 0)
    for chain in board.chains("black"):
        free = len({near for stone in chain for near in beside(stone)} & empties(board))
        for stone in chain:
            assert planes[stone][OWN_LIBERTIES].tolist() == [min(free, 5) == n for n in range(1, 6)]


def test_hindsight():
    planes = bits(COURSE, 20)
    assert planes[..., PLAYED].argmax() == COURSE.points[20]
    assert set(np.flatnonzero(planes[..., OWN_SOON])) == set(COURSE.points[20:32:2])
    gone = (COURSE.boards[20] != 0) & (COURSE.boards[21:] == 0).any(0)
    assert np.array_equal(planes[..., CAPTURED_EVER], gone)
    assert not bits(COURSE.until(20), 20)[..., [PLAYED, OWN_SOON]].any()


def test_a_blind_turn_is_like_the_last_of_a_shorter_game():
    turns = range(len(COURSE.boards))
    expected = np.concatenate([planes_of(COURSE.until(turn), [turn]) for turn in turns])
    assert np.array_equal(planes_of(COURSE, turns, blind=True), expected)


def test_the_outlook_is_the_movers_and_shows_stones_that_both_sides_neglect():
    owners = np.full(COURSE.boards.shape, 0.5)
    owners[:, 0, 0] = 0.2 * COURSE.movers  # whoever is to move would win that point
    now, _, change, *_, swing, _, _, _ = np.moveaxis(
        unpacked(inputs_of(COURSE, owners, [20, 21]))[..., 80:], -1, 0
    )
    assert (now[0, 4, 4], now[1, 4, 4]) == (0.5, -0.5)
    assert np.all(change[:, 0, 0] < 0) and np.all(swing[:, 0, 0] > 1)
    assert np.count_nonzero(swing) == np.count_nonzero(change) == 2


@pytest.mark.parametrize("name", ["small", "large"])
def test_the_layers(name):
    weights = {key: array.astype(float) for key, array in np.load(WEIGHTS / f"{name}.npz").items()}
    course = COURSE._replace(boards=COURSE.boards[:, :7], points=COURSE.points % 63)
    planes = inputs_of(course, course.boards / 2, [9, 30])[..., : 10 if name == "small" else None]
    inputs = np.dstack(
        [np.unpackbits(planes[1, ..., :10], -1), planes[1, ..., 10:].view("i1") / 64]
    )

    def convolved(values, layer):
        padded = np.pad(values.clip(0), [(1, 1), (1, 1), (0, 0)])
        kernels = weights["kernels"][layer].T.reshape(-1, 3, 3, values.shape[2])
        return (
            np.dstack([correlate(padded, k, "valid") for k in kernels]) + weights["biases"][layer]
        )

    def pooled(values):
        return np.r_[values.clip(0).mean((0, 1)), values.clip(0).max((0, 1))]

    trunk = inputs @ weights["first"]
    for block in range(len(weights["kernels"]) // 2):
        inner = convolved(trunk, 2 * block)
        trunk = trunk + convolved(inner, 2 * block + 1)
        trunk += pooled(inner) @ weights["pools"][block // 2] if block % 2 else 0
    (played,) = trunk[inputs[..., PLAYED] > 0].clip(0)
    whole = (np.r_[pooled(trunk), played] @ weights["whole"]).clip(0)
    expected = trunk.clip(0) @ weights["spots"] + whole @ weights["shifts"] + weights["offsets"]
    assert np.allclose(np.moveaxis(network(name)(planes)[1], 0, -1), expected, atol=1e-3)


def test_the_weights_are_small():
    paths = [*WEIGHTS.glob("*.npz"), *(ROOT / "goconnect").rglob("*.weights")]
    assert 500_000 < sum(path.stat().st_size for path in paths) < 3_000_000
