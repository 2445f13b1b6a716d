"""The networks are float32. A fit runs them in bfloat16 where that is faster."""

import torch


def mixed_precision():
    """Return a context that autocasts to bfloat16 if the processor has instructions for it.

    Elsewhere PyTorch emulates bfloat16, which is many times slower than float32.
    """
    native = torch.cpu.get_capabilities().get("avx512_bf16", False)
    return torch.autocast("cpu", torch.bfloat16, enabled=native)
