"""Positions in; policy, lead and ownership out. The back ends are the network and KataGo."""

from __future__ import annotations

from .evaluator import Evaluator


def built_in(*, turned: bool = False) -> Evaluator:
    """Return a new evaluator on the network. Raises GoConnectError if that cannot run here.

    With `turned`, its answers do not depend on how a board is turned or mirrored.
    """
    from . import network

    network.load()
    return Evaluator(network.evaluate_turned if turned else network.evaluate)
