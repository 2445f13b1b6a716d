import json
import os
from types import SimpleNamespace

import pytest
from support import SAMPLES, needs_c, run

from goconnect.solvers import kernels

pytestmark = needs_c


@pytest.mark.parametrize("name", ["portable", "avx2", "avx512"])
def test_each_instruction_set_agrees_with_numpy(name):
    def costs(kernel):
        done = run(
            *("where", "--sgf", SAMPLES / "game-19x19.sgf", "--move", 40, "--json"),
            *("--stones", "A1,T19,A19,T1"),
            env=os.environ | {"GOCONNECT_KERNEL": kernel},
        )
        return json.loads(done.stdout)["costs"]

    assert costs(name) == costs("numpy") != {}


@pytest.mark.parametrize(
    ("cols", "cells", "stones"),
    [(3, 8, (0,)), (3, 9, (9,)), (3, 9, ()), (26, 78, (0,)), ("3", 9, (0,)), (3, 9, [0])],
)
def test_the_extension_checks_its_own_arguments(cols, cells, stones):
    position = SimpleNamespace(cols=cols, rows=3), bytes(cells), None
    with pytest.raises(ValueError, match=r"stone|size"):
        kernels.native.tree((position, 1, stones), 0)


def test_an_unknown_kernel_is_named_in_one_line():
    done = run("--version", env=os.environ | {"GOCONNECT_KERNEL": "avx9"})
    assert done.stderr.count("\n") == 1
    assert "GOCONNECT_KERNEL 'avx9' is none of numpy, portable" in done.stderr
    assert not run("--version", env=os.environ | {"GOCONNECT_KERNEL": "portable"}).stderr
