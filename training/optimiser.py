"""The optimiser's step, which every fit shares."""

import copy

import torch


class Muon(torch.optim.Optimizer):
    """Momentum, made orthogonal by Newton-Schulz steps (Jordan and others, 2024).

    It takes all kernels of one shape at once. PyTorch's own takes them one at a time in bfloat16,
    which most processors only emulate.
    """

    MOMENTUM = 0.95

    def __init__(self, kernels, weight_decay):
        shapes = dict.fromkeys(kernel.shape for kernel in kernels)
        groups = [{"params": [k for k in kernels if k.shape == shape]} for shape in shapes]
        super().__init__(groups, {"lr": 0, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self):
        for group in self.param_groups:
            kernels, rate = group["params"], group["lr"]
            gradients = torch.stack([kernel.grad for kernel in kernels]).flatten(2)
            mean = self.state[kernels[0]].setdefault("mean", torch.zeros_like(gradients))
            update = gradients.lerp(mean.lerp_(gradients, 1 - self.MOMENTUM), self.MOMENTUM)
            update /= update.norm(dim=(1, 2), keepdim=True).clamp(1e-7)
            for _ in range(5):
                gram = update @ update.mT
                update = 3.4445 * update + (-4.775 * gram + 2.0315 * gram @ gram) @ update
            as_adam = 0.2 * max(update.shape[1:]) ** 0.5  # so that one rate serves both optimisers
            for kernel, change in zip(kernels, update, strict=True):
                kernel.mul_(1 - rate * group["weight_decay"])
                kernel.sub_(change.view(kernel.shape), alpha=rate * as_adam)


class Optimiser:
    """Muon for a network's `kernels`, AdamW for its other weights, and a running average of all.

    The average is the network that a fit delivers.
    """

    def __init__(self, network, *, kernel_decay, other_decay, max_gradient_norm):
        self.network, self.average = network, copy.deepcopy(network)
        self._max_gradient_norm = max_gradient_norm
        others = [p for name, p in network.named_parameters() if "kernels" not in name]
        self._muon = Muon(list(network.kernels), kernel_decay)
        self._adamw = torch.optim.AdamW(others, weight_decay=other_decay)

    def step(self, learning_rate):
        """Apply the gradients that have accumulated, and clear them."""
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), self._max_gradient_norm)
        for optimiser in (self._muon, self._adamw):
            optimiser.param_groups[0]["lr"] = learning_rate
            optimiser.step()
            optimiser.zero_grad()

    @torch.no_grad()
    def update_average(self, share):
        """Move the average this share of the way to the network."""
        for mean, latest in zip(self.average.parameters(), self.network.parameters(), strict=True):
            mean.lerp_(latest, share)

    def state_dict(self):
        return [part.state_dict() for part in self._parts()]

    def load_state_dict(self, states):
        for part, state in zip(self._parts(), states, strict=True):
            part.load_state_dict(state)

    def _parts(self):
        return self.network, self.average, self._muon, self._adamw
