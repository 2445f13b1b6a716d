"""A refit changes reviews, so it must raise their edition, or reruns would skip finished games."""

import hashlib

from support import ROOT

from goconnect.review.annotation import edition

# After a refit, raise _EDITION in goconnect/review/annotation.py and add a line. Change none.
WEIGHTS_SINCE = {
    6: "0fe139141c5e93c6",
    7: "93f78f3de5595b31",
    8: "3d2dff6341eb0b9e",
    9: "02bbe25429602914",
    10: "8a782535607961c3",
    11: "6ff87ea6ab660aae",
    12: "537b3160511d6414",
}


def test_new_weights_come_with_a_new_edition():
    estimate = sorted((ROOT / "goconnect/review/judges/estimate").glob("*.npz"))
    paths = [*sorted((ROOT / "goconnect/solvers/reading").glob("*.weights")), *estimate]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:16]
    assert digest == WEIGHTS_SINCE[max(each for each in WEIGHTS_SINCE if each <= edition())]
