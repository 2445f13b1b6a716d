"""The C extension, where it was built.

GOCONNECT_KERNEL=numpy turns it off; portable, avx2 or avx512 chooses its instruction set.
"""

from __future__ import annotations

import os

try:
    from .. import _native as native
except ImportError:
    available = False
else:
    available = os.environ.get("GOCONNECT_KERNEL") != "numpy"

__all__ = ["available", "description", "native"]


def description() -> str:
    return f"C kernel, {native.instruction_set}" if available else "NumPy, without the C kernel"
