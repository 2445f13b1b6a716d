import json
import os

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
    "problem",
    [
        (bytes(8), 3, 3, 1, (0,)),
        (bytes(9), 3, 3, 1, (9,)),
        (bytes(9), 3, 3, 1, ()),
        (bytes(26), 26, 1, 1, (0,)),
    ],
)
def test_the_extension_checks_its_own_arguments(problem):
    with pytest.raises(ValueError, match=r"stone|size"):
        kernels.native.tree(problem, 0)
