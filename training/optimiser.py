"""The optimiser's step, which every fit shares."""

import copy

import torch


class Optimiser:
    """Muon for a network's `kernels`, AdamW for its other weights, and a running average of all.

    The average is the network that a fit delivers.
    """

    def __init__(self, network, *, kernel_decay, other_decay, max_gradient_norm):
        self.network, self.average = network, copy.deepcopy(network)
        self._max_gradient_norm = max_gradient_norm
        others = [p for name, p in network.named_parameters() if "kernels" not in name]
        self._muon = torch.optim.Muon(
            list(network.kernels), weight_decay=kernel_decay, adjust_lr_fn="match_rms_adamw"
        )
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
