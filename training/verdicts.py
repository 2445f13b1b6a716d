"""How likely a piece of advice is to be right, given what the teacher says of it.

The teacher is noisy, so a case near a bound counts in part. Each takes an array or a tensor.
"""

import math

GAIN = 2  # points
SHIFT = 0.65  # of ownership. The measure asks for 0.5, but a stronger judge denies many small ones


def sigmoid(odds):
    return 1 / (1 + math.e ** -odds.clip(-30, 30))


def gains(points):
    return sigmoid(points - GAIN)


def harms(points):
    return gains(-points)


def shifts(ownership):
    return sigmoid((ownership - SHIFT) / 0.15)
