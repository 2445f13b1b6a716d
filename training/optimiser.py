"""The optimiser's step, which every fit shares."""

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
    """Muon for the `kernels` of a network, and AdamW with the options `adam` for the rest."""

    def __init__(self, network, kernels, *, kernel_decay, max_gradient_norm, **adam):
        self._network, self._max_gradient_norm = network, max_gradient_norm
        others = [p for p in network.parameters() if all(p is not kernel for kernel in kernels)]
        self._optimisers = Muon(kernels, kernel_decay), torch.optim.AdamW(others, **adam)
        self.parts = network, *self._optimisers  # what a checkpoint holds

    def step(self, kernel_rate, other_rate):
        """Apply the gradients that have accumulated, and clear them."""
        torch.nn.utils.clip_grad_norm_(self._network.parameters(), self._max_gradient_norm)
        for optimiser, rate in zip(self._optimisers, (kernel_rate, other_rate), strict=True):
            for group in optimiser.param_groups:
                group["lr"] = rate
            optimiser.step()
            optimiser.zero_grad()
