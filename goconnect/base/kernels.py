"""The C extension, where it was built.

GOCONNECT_KERNEL=numpy turns it off; portable, avx2 or avx512 chooses its instruction set.
"""

from __future__ import annotations

import os
import warnings

from .errors import quoted

_CHOICES = ("numpy", "portable", "avx2", "avx512")
_wanted = os.environ.get("GOCONNECT_KERNEL", "")

try:
    from .. import _native as native
except ImportError:
    available = False
else:
    available = _wanted != "numpy"

__all__ = ["available", "description", "native"]


def description() -> str:
    return f"C kernel, {native.instruction_set}" if available else "NumPy, without the C kernel"


def _warn_unless_granted() -> None:
    if _wanted in ("", native.instruction_set if available else "numpy"):
        return
    fault = "is not available here" if _wanted in _CHOICES else f"is none of {', '.join(_CHOICES)}"
    message = f"GOCONNECT_KERNEL {quoted(_wanted)} {fault}; using {description()}"
    warnings.warn_explicit(message, RuntimeWarning, "goconnect", 0)  # one line, with no source


_warn_unless_granted()
