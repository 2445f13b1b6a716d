"""The networks that the package runs, against the PyTorch models that fit them."""

import random

import numpy as np
import pytest

pytest.importorskip("torch")

import torch
from support import needs_c

from goconnect.base import kernels
from goconnect.base.colours import BLACK, WHITE
from goconnect.review.judges.estimate import network as numpy_network
from goconnect.review.judges.estimate.planes import planes_of
from goconnect.solvers.reading.links import WEIGHTS
from training.estimate.model import Network as EstimateNetwork
from training.estimate.samples import course_of
from training.games import positions_of
from training.reader.model import Network as ReaderNetwork
from training.reader.self_play import examine
from training.reader.starts import draw_link


@torch.no_grad()
def randomised(kind, *shape):
    """Return a network in which the biases too are random, so that every weight counts."""
    torch.manual_seed(1)
    network = kind(*shape)
    network.biases.normal_(0, 0.2)
    return network


def evaluations(weights, record):
    """Yield the features, the mover's value and the policy of 100 links, from the C network."""
    network, games, rng = kernels.native.network(weights), [positions_of(record)], random.Random(0)
    count = 0
    while count < 100:
        problem, mover = draw_link(games, rng), rng.choice((BLACK, WHITE))
        rules = rng.randint(5, 9), rng.randrange(3), rng.random() < 0.5
        if problem and not (search := examine(network, problem, mover, rules, 1)).decided:
            value = search.network_value if mover == BLACK else 1 - search.network_value
            features = torch.from_numpy(search.features(problem.grid, mover))
            yield features, value, search.moves[:, 0]
            count += 1


@torch.no_grad()
def differences(twin, weights, record):
    """Return how far apart the values are, and the policies in total variation, for each link."""
    found = []
    for features, value, policy in evaluations(weights, record):
        output, legal = twin(features[None]), policy > 0
        twins_policy = output.policy[0, legal].softmax(0).numpy()
        apart = output.value.sigmoid().item() - value, abs(twins_policy - policy[legal]).sum() / 2
        found.append(np.abs(apart))
    return np.transpose(found)


@needs_c
def test_the_c_network_with_random_weights(record):
    """What is allowed is the noise of rounding weights and activations to bytes."""
    twin = randomised(ReaderNetwork, 4)
    value, policy = differences(twin, twin.to_bytes(), record)
    assert value.max() < 0.01 and policy.max() < 0.01


@needs_c
def test_the_c_network_with_the_shipped_weights(record):
    weights = WEIGHTS.read_bytes()
    value, policy = differences(ReaderNetwork.from_bytes(weights, 4), weights, record)
    assert value.mean() < 0.004 and value.max() < 0.04
    assert policy.mean() < 0.012 and policy.max() < 0.06


def test_the_readers_weights_are_read_as_they_were_written():
    weights = WEIGHTS.read_bytes()
    assert ReaderNetwork.from_bytes(weights, 4).to_bytes() == weights
    with pytest.raises(ValueError, match="of 6 blocks"):
        ReaderNetwork.from_bytes(weights, 6)


@pytest.mark.parametrize("blocks", [1, 3, 6])
def test_a_reader_of_any_depth_uses_all_its_weights(blocks):
    network = randomised(ReaderNetwork, blocks)
    sum(head.sum() for head in network(torch.randint(1, 96, (2, 6, 7, 12)).byte())).backward()
    assert len(network.kernels) == 2 * blocks
    assert all(each.grad is not None and each.grad.any() for each in network.parameters())


@pytest.mark.parametrize(("channels", "blocks"), [(24, 2), (48, 5)])
def test_the_numpy_network(channels, blocks, record, tmp_path):
    twin = randomised(EstimateNetwork, channels, blocks).half().float()  # as the file has them
    (tmp_path / "weights.npz").write_bytes(twin.to_bytes())
    packed = planes_of(course_of(record), [0, 9, 30, 31, 59, 60])[:, :, :17]
    found = numpy_network.Network(tmp_path / "weights.npz")(packed)
    expected = twin(torch.from_numpy(np.unpackbits(packed, axis=-1)).float()).detach().mT
    np.testing.assert_allclose(found.reshape(expected.shape), expected, atol=1e-4 * expected.std())


@pytest.mark.parametrize("name", ["reader", "estimate"])
def test_a_network_can_be_fitted_in_bfloat16(name):
    """A processor without the instructions emulates them, so this runs on any."""
    if name == "reader":
        network = randomised(ReaderNetwork, 2)
        inputs = torch.randint(1, 96, (2, 6, 7, 12)).byte() * (torch.rand(2, 6, 7, 1) < 0.8)
    else:
        network, inputs = randomised(EstimateNetwork, 8, 2), (torch.rand(2, 6, 7, 80) < 0.1).float()

    def gradient_and_output():
        output = torch.cat([part.flatten() for part in network(inputs)])
        return torch.autograd.grad(output.square().sum(), network.kernels[0])[0], output

    exact = gradient_and_output()
    with torch.autocast("cpu", torch.bfloat16):
        rounded = gradient_and_output()
    for one, other in zip(exact, rounded, strict=True):
        assert other.dtype == torch.float32
        assert 0 < (one - other).norm() < 0.1 * one.norm()
