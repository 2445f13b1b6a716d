"""Positions in; policy, lead and ownership out. The back ends are the network and KataGo."""

from __future__ import annotations

from typing import Literal

from .evaluator import Evaluator


def built_in(orientation: Literal["given", "standard", "varied"] = "given") -> Evaluator:
    """Return a new evaluator on the network. Raises GoConnectError if that cannot run here.

    The network sees boards in this orientation. The standard one makes its answers independent of
    how a board is turned or mirrored, and a varied one makes means along lines more accurate.
    """
    from . import network

    network.load()
    return Evaluator(network.BY_ORIENTATION[orientation])
