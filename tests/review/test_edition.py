"""A refit changes reviews, so it must raise their edition, or reruns would skip finished games."""

import hashlib

from support import ROOT

from goconnect.review.annotation import edition

# After a refit, raise _EDITION in goconnect/review/annotation.py and add a line. Change none.
WEIGHTS_SINCE = {
    18: "bf1749244ea7a209",
}


def test_new_weights_come_with_a_new_edition():
    solvers = ROOT / "goconnect/solvers"
    paths = [*sorted(solvers.glob("reading/*.weights")), solvers / "evaluation/evaluator.onnx"]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:16]
    assert digest == WEIGHTS_SINCE[max(each for each in WEIGHTS_SINCE if each <= edition())]
