"""The C extension, where it was built.

GOCONNECT_KERNEL=numpy turns it off; portable, avx2, avx512 or neon chooses its instruction set.
"""

from __future__ import annotations

import os
import warnings

from .errors import quoted

_CHOICES = ("numpy", "portable", "avx2", "avx512", "neon")
_EDITION = 4  # as in engines/python/module.c
_wanted = os.environ.get("GOCONNECT_KERNEL", "")


def _warn(message: str) -> None:
    warnings.warn_explicit(message, RuntimeWarning, "goconnect", 0)  # one line, with no source


try:
    from .. import _native as native
except ImportError:
    available = False
else:
    available = _wanted != "numpy"
    if available and getattr(native, "edition", None) != _EDITION:
        available = False
        _warn("the C kernel is from another version and is not used: install goconnect again")

__all__ = ["available", "description", "native"]


def description() -> str:
    return f"C kernel, {native.instruction_set}" if available else "NumPy, without the C kernel"


def _warn_unless_granted() -> None:
    if _wanted in ("", native.instruction_set if available else "numpy"):
        return
    fault = "is not available here" if _wanted in _CHOICES else f"is none of {', '.join(_CHOICES)}"
    _warn(f"GOCONNECT_KERNEL {quoted(_wanted)} {fault}; using {description()}")


_warn_unless_granted()
