"""Every threshold of the review. benchmarks/advice.py measures what a change does.

Points are those of the score. Ownership runs from -1 to 1, so it can change by up to 2. A move's
prior is the evaluator's chance that it is the best.
"""

from __future__ import annotations

from typing import NamedTuple


class Params(NamedTuple):
    # Losses
    suspects: int = 20  # each player's moves that seem to lose most, and get a closer look
    candidates: int = 3  # of the likeliest moves that may be the better one,
    least_prior: float = 0.1  # each with at least this prior
    depth: int = 3  # replies along which an outcome is averaged: odd, so both sides are to play
    borne_out: float = 0.5  # the share of a loss that the two lines must show between them
    least_loss: float = 4  # points, for a mistake to be told
    least_sure: float = 2  # likewise, by the mean along the lines less one standard deviation
    least_exercise: float = 2  # points, for a fight that is not told to be tried as a problem
    forcing_share: float = 0.5  # a move that wins under this share of its sequel's only forces,
    as_well: float = 0.75  # and the sequel is told instead if it has this share of the gain at once
    most_told: int = 5  # of each player's mistakes

    # Players who are about as strong as the evaluator
    strong_surprise: float = 0.25  # their moves surprise it by less than this on average,
    telling_moves: int = 30  # over at least so many moves
    rarest_prior: float = 0.001  # a prior below this surprises it no more
    strong_prior: float = 0.003  # a mistake of theirs is told only if its prior is below this

    # Stakes
    fading: float = 0.7  # the weight of the ownership after a reply, against that before it
    turned: float = 0.75  # the change of ownership by which a chain changes hands,
    shared: float = 0.5  # and by which the rest of its group shares its fate
    stones_share: float = 0.125  # stones for each point lost, below which they are not the reason
    touched: float = 0.07  # the change by which a point is in the area,
    area_share: float = 0.25  # which has at most this share of the board,
    area_weight: float = 0.9  # and only the regions that hold this share of the change
    held: float = 0.3  # the ownership, or its change, that is more than noise

    # Repeats
    repeat_moves: int = 30  # within so many moves, two mistakes are one
    repeat_likeness: float = 0.6  # if the cosine of what changes hands is above this

    # Lines
    longest_line: int = 9  # moves
    fight_lines: int = 2  # a move that is more lines from the fight has left it

    # Ways
    link_lines: int = 2  # a link whose ends are farther from a move is not cut by it
    links_read: int = 3  # for one mistake

    # Key moments
    most_moments: int = 3
    weighed_moments: int = 12  # that the evaluator looks at
    moment_reach: int = 2  # steps from the move to the chains that it concerns
    close_link: int = 3  # the most moves between chains that a player thinks of as linked
    lasting: int = 12  # moves for which its stone must stay, and within which a mistake allowed it
    sound_loss: float = 1.5  # points that a good move loses at most
    least_worth: float = 5  # points between playing it and leaving it to the opponent
    obvious_prior: float = 0.9  # from which an answer to the last move earns no praise
    least_weight: float = 0.3  # of a moment that only the shape of the stones ranks

    # The summary
    opening: float = 1 / 6  # the opening ends after this many moves for each point of the board,
    middle_game: float = 0.45  # and the middle game after this many
    longer_branch: int = 10  # moves by which a variation must outlast the main line, to be named


PARAMS = Params()
