"""The weights from which the close-up network starts: those of the large one."""

import io

import numpy as np

# For each of its first outputs, the large network's that is most alike. The others start at zero.
ALIKE = [1, 1, 3, 3, 4]


def start_from(large):
    with np.load(io.BytesIO(large)) as file:
        arrays = dict(file)
    for name in ("spots", "shifts", "offsets"):
        heads = np.zeros_like(arrays[name])
        heads[..., : len(ALIKE)] = arrays[name][..., ALIKE]
        arrays[name] = heads
    np.savez(file := io.BytesIO(), **arrays)
    return file.getvalue()
