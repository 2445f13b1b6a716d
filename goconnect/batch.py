"""Many positions at once: arrays in, arrays out."""

from .questions.batch import costs, moves

__all__ = ["costs", "moves"]
