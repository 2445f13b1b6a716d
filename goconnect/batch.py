"""Many positions at once: arrays in, arrays out."""

from .questions.batch import costs, estimates, moves

__all__ = ["costs", "estimates", "moves"]
