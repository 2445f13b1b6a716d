"""Calling the layers in engines/training, which are compiled for the processor at hand."""

import ctypes
import os
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import torch

from goconnect.base.errors import GoConnectError

SOURCES = Path(__file__).parents[1] / "engines" / "training"


@cache
def library(name, *flags):
    with tempfile.TemporaryDirectory() as folder:
        source, path = SOURCES / f"{name}.c", Path(folder, f"{name}.so")
        compiler = os.environ.get("CC", "cc")
        command = [compiler, "-O3", "-march=native", "-ffp-contract=fast", "-shared", "-fPIC"]
        try:
            subprocess.run([*command, *flags, source, "-o", path], check=True)
        except (OSError, subprocess.CalledProcessError):
            raise GoConnectError(
                f"{compiler} cannot compile {source}: set CC to gcc 12 or clang"
            ) from None
        return ctypes.CDLL(str(path))


def call(function, *arguments):
    """The arguments are integers and contiguous tensors."""
    assert all(each.is_contiguous() for each in arguments if torch.is_tensor(each))
    function(*(ctypes.c_void_p(a.data_ptr()) if torch.is_tensor(a) else a for a in arguments))
