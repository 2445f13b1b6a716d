"""The networks that the package runs, against the PyTorch models that fit them."""

import copy
import random
from itertools import islice

import numpy as np
import pytest

pytest.importorskip("torch")

import torch
from support import needs_c

from goconnect.base import kernels
from goconnect.base.colours import BLACK, WHITE
from goconnect.solvers.reading.kernel import WEIGHTS
from training.games import positions_of
from training.reader.batches import inputs_of
from training.reader.layers import convolved, embedded
from training.reader.links.starts import draw_link
from training.reader.model import Network as ReaderNetwork
from training.reader.ordering import ordered
from training.reader.reviving import revive
from training.reader.samples import Sample, blank_sample


@torch.no_grad()
def randomised(kind, *shape):
    """Return a network in which the biases too are random, so that every weight counts."""
    torch.manual_seed(1)
    network = kind(*shape)
    network.biases.normal_(0, 0.2)
    return network


def link_searches(network, positions, rng):
    from training.reader.links.self_play import examine  # it needs the kernel

    while True:
        problem, mover = draw_link([positions], rng), rng.choice((BLACK, WHITE))
        rules = rng.randint(5, 9), rng.randrange(3), rng.random() < 0.5
        if problem:
            yield examine(network, problem, mover, rules, 1), problem.grid, mover, BLACK


def fate_searches(network, positions, rng):
    from training.reader.fates.fights import chain_fight, group_fight

    while True:
        position, mover = rng.choice(positions[20:]), rng.choice((BLACK, WHITE))
        fight = rng.choice((chain_fight, group_fight))(
            position, rng.choice(position.stones(BLACK)), rng
        )
        yield fight.examine(network, mover, 1), position.grid, mover, WHITE


SEARCHES = {"links": link_searches, "fates": fate_searches}


@torch.no_grad()
def differences(twin, weights, record, goal):
    """Return how far apart the values are, and the policies in total variation, for 100 fights."""
    searches = SEARCHES[goal](
        kernels.native.network(weights), positions_of(record), random.Random(0)
    )
    found = []
    for search, grid, mover, prover in islice((s for s in searches if s[0].has_moves), 100):
        output = twin(inputs_of([blank_sample(search, grid, mover)], [0]))
        value = search.network_value if mover == prover else 1 - search.network_value
        policy = search.moves[:, 0]
        apart = output.policy[0, policy > 0].softmax(0).numpy() - policy[policy > 0]
        found.append((abs(output.value.sigmoid().item() - value), abs(apart).sum() / 2))
    return np.transpose(found)


def random_samples(rng, *shapes):
    """Return views with holes, and with random features."""
    places = [np.argwhere(rng.random(shape) < 0.8).astype(np.uint8) for shape in shapes]
    return [
        Sample(each, rng.integers(1, 256, (len(each), 12), np.uint8), None, None) for each in places
    ]


@needs_c
@pytest.mark.parametrize(("goal", "blocks"), [("links", 4), ("links", 1), ("fates", 5)])
def test_the_c_network_with_random_weights(record, goal, blocks):
    """What is allowed is the noise of rounding weights and activations to bytes."""
    twin = randomised(ReaderNetwork, blocks)
    value, policy = differences(twin, twin.to_bytes(), record, goal)
    assert value.max() < 0.01 and policy.max() < 0.01


@needs_c
@pytest.mark.parametrize("goal", SEARCHES)
def test_the_c_network_with_the_shipped_weights(record, goal):
    weights = (WEIGHTS / f"{goal}.weights").read_bytes()
    twin = ReaderNetwork.from_bytes(weights)
    value, policy = (
        differences(twin, weights, record, goal) / (twin.blocks / 4) ** 2
    )  # noise adds up
    assert value.mean() < 0.004 and value.max() < 0.04
    assert policy.mean() < 0.012 and policy.max() < 0.06


def test_the_readers_weights_are_read_as_they_were_written():
    weights = (WEIGHTS / "links.weights").read_bytes()
    assert ReaderNetwork.from_bytes(weights).to_bytes() == weights
    with pytest.raises(ValueError, match="not the weights"):
        ReaderNetwork.from_bytes(weights[:-4])


def test_a_deepened_reader_starts_with_the_same_outputs():
    network = randomised(ReaderNetwork, 3)
    inputs = inputs_of(random_samples(np.random.default_rng(0), (6, 7), (9, 4)), [0, 5])
    torch.testing.assert_close(network.deepened(6)(inputs), network(inputs))


@torch.no_grad()
def test_a_dead_channel_is_revived_without_changing_the_outputs():
    network = randomised(ReaderNetwork, 1)
    network.biases[0], network.biases[0, :5] = 1, -50
    inputs = inputs_of(random_samples(np.random.default_rng(0), (19, 19)), [0])
    before, average, trunks = network(inputs), copy.deepcopy(network), []
    revive(network, average, inputs, seed=0)
    torch.testing.assert_close([network(inputs, trunks.append), average(inputs)], [before] * 2)
    active = convolved(inputs.near, trunks[0], network.kernels[0], network.biases[0]) > 0
    assert active[:, :5].float().mean() == pytest.approx(0.15, abs=0.01)


@pytest.mark.parametrize("blocks", [1, 3, 6])
def test_a_reader_of_any_depth_uses_all_its_weights(blocks):
    network = randomised(ReaderNetwork, blocks)
    inputs = inputs_of(random_samples(np.random.default_rng(0), (6, 7), (9, 4)), [0, 5])
    sum(head.sum() for head in network(inputs)).backward()
    assert len(network.kernels) == 2 * blocks
    assert all(each.grad is not None and each.grad.any() for each in network.parameters())


def test_the_layers_in_c_and_their_gradients_against_pytorchs():
    torch.manual_seed(0)
    (sample,) = random_samples(np.random.default_rng(1), (19, 25))
    inputs, (rows, cols) = inputs_of([sample], [0]), torch.from_numpy(sample.places.T).long()
    weights = table, kernel, bias = [
        torch.randn(shape, requires_grad=True) for shape in ((256, 32), (32, 288), (32,))
    ]
    ours = convolved(inputs.near, embedded(inputs.features, table), kernel, bias)[:-1]
    board = torch.zeros(32, 19, 25)
    board[:, rows, cols] = table[inputs.features[:-1].long()].sum(1).clamp(0, 127 / 32).T
    square = kernel.view(32, 3, 3, 32).permute(0, 3, 1, 2)
    theirs = torch.nn.functional.conv2d(board, square, bias, padding=1)[:, rows, cols].T
    direction = torch.randn(theirs.shape)
    found, expected = (
        [each, *torch.autograd.grad((each * direction).sum(), weights)] for each in (ours, theirs)
    )
    torch.testing.assert_close(found, expected, atol=0.01, rtol=1e-3)


@torch.no_grad()
def test_ordering_the_channels_changes_no_output_and_spares_work():
    def active_runs(network):
        trunks = []
        network(inputs, trunks.append)
        return (torch.cat(trunks) > 0).view(-1, 4).any(1).sum()

    inputs = inputs_of(random_samples(np.random.default_rng(0), (6, 7), (9, 4)), [0, 5])
    before = randomised(ReaderNetwork, 3)
    after = ordered(before, inputs)
    for one, other in zip(before(inputs), after(inputs), strict=True):
        assert torch.allclose(one, other, atol=1e-4)
    assert active_runs(after) < active_runs(before)
