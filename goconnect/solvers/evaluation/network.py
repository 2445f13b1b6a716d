"""The built-in back end: the shipped network, on onnxruntime."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from ...base import kernels
from ...base.colours import BLACK, EMPTY, SIGN
from ...base.errors import GoConnectError
from ...board.symmetries import Symmetry, least_image, standard_board, symmetries
from ...board.terms import stone_lead
from .evaluator import BackEnd, Evaluation, Query
from .planes import PLANES, describe, unpacked

WEIGHTS = Path(__file__).with_name("evaluator.onnx")


def evaluate(queries: Sequence[Query], weights: Path = WEIGHTS) -> Iterator[Evaluation]:
    """Raises GoConnectError if the network cannot run on this install."""
    session = _session(weights, os.getpid())
    for position, to_play in queries:
        bits, blocks = describe(position, to_play)
        logits, owned, score = session.run(None, {"planes": unpacked(bits)[None], "blocks": blocks})
        logits[:-1] = np.where(bits >> PLANES, logits[:-1].reshape(bits.shape), -np.inf)[::-1].flat
        policy, sign = np.exp(logits - logits.max()), SIGN[to_play]
        # The network's score is by area, with a point off for each stone still to be played.
        lead = sign * float(score[0]) - stone_lead(position)
        yield Evaluation(
            policy / policy.sum(), lead, (sign * owned.reshape(bits.shape)[::-1]).ravel()
        )


def _evaluate_standard(queries: Sequence[Query]) -> Iterator[Evaluation]:
    """The network sees one standard orientation, so turning a board changes no answer."""
    for position, to_play in queries:
        turned, turn = standard_board(position, to_play)
        yield _turned_back((turned, BLACK), turn, SIGN[to_play])


def _evaluate_varied(queries: Sequence[Query]) -> Iterator[Evaluation]:
    """The network sees another orientation after each move.

    It errs differently in each, so that a mean along a line has less of its error.
    """
    for position, to_play in queries:
        turns = symmetries(position.grid)
        turn = turns[position.cells.count(EMPTY) % len(turns)]
        turned, _ = least_image(position.cells, position.ko, [turn])
        yield _turned_back((turned, to_play), turn, 1)


def _turned_back(query: Query, turn: Symmetry, sign: int) -> Evaluation:
    ((policy, lead, owned),) = evaluate([query])
    return Evaluation(policy.take((*turn.image, -1)), sign * lead, sign * owned.take(turn.image))


BY_ORIENTATION: dict[str, BackEnd] = {
    "given": evaluate,
    "standard": _evaluate_standard,
    "varied": _evaluate_varied,
}


def load() -> None:
    """Raise GoConnectError now if the network cannot run on this install."""
    _session(WEIGHTS, os.getpid())


@lru_cache(maxsize=2)
def _session(weights: Path, _process: int) -> Any:
    """Load the network. Each process loads its own, since a session may not cross a fork."""
    if not kernels.available:
        raise GoConnectError(
            "the evaluator needs the C kernel: install goconnect with a C compiler"
        )
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # or the import would start to report to Microsoft
    try:
        import onnxruntime
    except ImportError as error:
        raise GoConnectError(
            f"the evaluator needs onnxruntime, which has no build for some systems: {error}"
        ) from None
    onnxruntime.disable_telemetry_events()  # some builds for Windows heed only this
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    options.log_severity_level = 3  # errors only
    return onnxruntime.InferenceSession(weights.read_bytes(), options, ["CPUExecutionProvider"])
