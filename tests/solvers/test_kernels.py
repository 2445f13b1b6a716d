import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from support import needs_c, run_process

from goconnect import UNREACHABLE
from goconnect.base import kernels

pytestmark = needs_c


@cache
def answers(kernel):
    command = [sys.executable, Path(__file__).with_name("answers.py")]
    environment = os.environ | {"GOCONNECT_KERNEL": kernel}
    return json.loads(subprocess.check_output(command, env=environment))


@pytest.mark.parametrize("name", ["portable", "avx2", "avx512"])
def test_each_instruction_set_agrees_with_numpy_on_random_boards_and_mazes(name):
    by_numpy = answers("numpy")
    assert by_numpy.items() <= answers(name).items()
    assert {126, 127, 128, 255, 256, UNREACHABLE} <= set(np.ravel(by_numpy["maze 25x25 1"][0]))


@pytest.mark.parametrize(
    ("cols", "cells", "stones"),
    [(3, 8, (0,)), (3, 9, (9,)), (3, 9, ()), (26, 78, (0,)), ("3", 9, (0,)), (3, 9, [0])],
)
def test_the_extension_checks_its_own_arguments(cols, cells, stones):
    position = SimpleNamespace(cols=cols, rows=3), bytes(cells), None
    with pytest.raises(ValueError, match=r"stone|size"):
        kernels.native.tree((position, 1, stones), 0)


def test_an_unknown_kernel_is_named_in_one_line():
    done = run_process("--version", env=os.environ | {"GOCONNECT_KERNEL": "avx9"})
    assert done.stderr.count("\n") == 1
    assert "GOCONNECT_KERNEL 'avx9' is none of numpy, portable" in done.stderr
    assert not run_process("--version", env=os.environ | {"GOCONNECT_KERNEL": "portable"}).stderr


def test_a_kernel_left_by_another_version_is_not_used():
    script = """
import sys, types
sys.modules["goconnect._native"] = types.ModuleType("_native")
from goconnect import Board, connect
print(connect(Board(9, black="C3 G3"), "C3 G3").moves)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout, done.stderr.count("\n")) == ("3\n", 1)
    assert "install goconnect again" in done.stderr


def test_readings_are_the_same_on_each_instruction_set():
    portable, *others = (answers(name)["readings"] for name in ("portable", "avx2", "avx512"))
    assert others == [portable] * 2
    assert max(nodes for *_, nodes in portable) > 20
