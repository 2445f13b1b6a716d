"""What a connection says of itself. Reviews store these words, so none may be lost.

review/writing/english/sentences.py says what to do when one changes.
"""

from ..base.phrases import Phrase


class ConnectionSummary(Phrase):
    EXACT = "{colour} connects {marked} in {n move}."
    BOUNDED = "{colour} connects {marked} in {n move} or fewer; it takes at least {n}."
    ONE_CHAIN = "{colour} {marked} {is|are} already one chain: 0 moves."
    IMPOSSIBLE = "{colour} {marked} cannot be connected."
    NOT_FOUND = "No way for {colour} to connect {marked} was found within the budget."


class LineNote(Phrase):
    LINE = "Line: {points}."
    UNCHECKED = "Not every point was checked for being vital."
    ILLEGAL = "This line is illegal: its last move is suicide, or retakes a ko."


class VitalNote(Phrase):
    VITAL = "Vital: an opposing stone on {marked} raises the count."
