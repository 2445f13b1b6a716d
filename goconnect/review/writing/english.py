"""A mistake in a teacher's words. They are filled in from plain values, and compute nothing."""

from __future__ import annotations

from typing import NamedTuple

from ...base.words import count, rounded, spelt

# What becomes of one stone, and of several, for each tag.
_FATES = {
    "ladder": ("is caught in a ladder", "are caught in a ladder"),
    "net": ("is caught in a net", "are caught in a net"),
    "snapback": ("is caught in a snapback", "are caught in a snapback"),
    "race": ("loses the capturing race", "lose the capturing race"),
    "eyes": ("has no room for two eyes", "have no room for two eyes"),
    "ko": ("depends on a ko", "depend on a ko"),
    "dies": ("dies", "die"),
    None: ("is in danger", "are in danger"),
}
_NO_NOUNS = (None, "along the edge", "by capture")  # among the shapes of links


class Cut(NamedTuple):
    owner: str
    shape: str | None
    ends: list[str]

    @property
    def name(self) -> str:
        return "link" if self.shape in _NO_NOUNS else str(self.shape)


class Choice(NamedTuple):
    """Colours are "Black" or "White", and points are names."""

    move: int
    loss: float
    mover: str
    other: str
    played: str | None  # None is a pass
    better: str
    is_local: bool  # whether the two moves are in one fight
    cut: Cut | None


class Stones(NamedTuple):
    are_own: bool
    size: int
    at: str
    attack: str | None  # the move that starts their loss
    guard: str | None  # the move that keeps them
    tag: str | None  # "atari", or a key of _FATES
    are_saved: bool  # by that move; or else it only helps
    captured: int | None  # the move by which that happened in the game
    survive: bool | None  # at its end


class Group(NamedTuple):
    owner: str
    size: int
    at: str


class Ground(NamedTuple):
    place: str  # such as "the right side"
    is_near: bool  # to the better move; or else it is what the move played gives up
    owner: str | None  # after the better move
    was_open: bool  # whether that owner would not have had it after the move played
    is_peaceful: bool
    weak: Group | None  # that the better move attacks or strengthens


def heading(move: int, points: float) -> str:
    return f"Move {move}, about {count(rounded(points), 'point')}."


def on_stones(choice: Choice, stones: Stones) -> str:
    told = _of_own(choice, stones) if stones.are_own else _of_others(choice, stones)
    return " ".join([heading(choice.move, choice.loss), *told, *_sequel(stones)])


def _of_own(choice: Choice, stones: Stones) -> tuple[str, str]:
    name, them, fate = _words(choice.mover, stones)
    helps = f"{choice.better} {'saves' if stones.are_saved else 'helps'} {them}"
    if stones.tag == "atari":
        threat = f"{name} {'are' if stones.size > 1 else 'is'} in atari."
    elif choice.cut:
        threat = (
            f"{choice.other} can cut the {choice.cut.name} at {stones.attack}, and {name} {fate}."
        )
        helps = f"{choice.better} keeps {them} connected"
    elif stones.attack:
        threat = f"{choice.other} can play {stones.attack}, and {name} {fate}."
    else:
        threat = f"After {choice.played or 'the pass'}, {name} {fate}."
    if not stones.guard:
        return threat, f"{choice.better} was better."
    could_wait = f"; {choice.played} could wait" * bool(choice.played and not choice.is_local)
    return threat, f"{helps}{could_wait}."


def _of_others(choice: Choice, stones: Stones) -> tuple[str, str]:
    (name, them, fate), played = _words(choice.other, stones), choice.played or "The pass"
    if stones.tag == "atari":
        takes = f"{choice.better} takes {them}" if stones.attack else f"{choice.better} was better"
        chance = f"{name} {'are' if stones.size > 1 else 'is'} in atari, and {takes}."
    elif choice.cut:
        chance = f"{choice.better} cuts the {choice.cut.name}, and {name} {fate}."
    else:
        chance = f"With {choice.mover} at {choice.better}, {name} {fate}."
    if choice.cut:
        return chance, f"{played} let {choice.other} connect at {stones.guard}."
    if stones.guard:
        verb = "save" if stones.are_saved else "defend"
        return chance, f"{played} let {choice.other} {verb} {them} at {stones.guard}."
    return chance, f"{played} let {them} off."


def _words(owner: str, stones: Stones) -> tuple[str, str, str]:
    """Return the stones' name, their pronoun, and what becomes of them."""
    several = stones.size > 1
    amount = f"{spelt(stones.size)} stones" if several else "stone"
    fate = _FATES.get(stones.tag, _FATES["dies"])[several]
    return f"{owner}'s {amount} at {stones.at}", "them" if several else "it", fate


def _sequel(stones: Stones) -> list[str]:
    those, were = ("those stones", "were") if stones.size > 1 else ("that stone", "was")
    if stones.captured:
        return [f"In the game {those} {were} captured at move {stones.captured}."]
    if stones.survive is None:
        return []
    return [f"In the game {those} {'lived' if stones.survive else 'died'}."]


def on_territory(choice: Choice, ground: Ground) -> str:
    compared = f"{choice.better} was {'better' if choice.is_local else 'bigger'}"
    compared += f" than {choice.played or 'a pass'}"
    first = f"Nothing dies here, but {compared}." if ground.is_peaceful else f"{compared}."
    where = f"{'on' if ground.place.endswith('side') else 'in'} {ground.place}"
    if ground.owner == choice.mover:
        deeds = [f"takes {ground.place}" if ground.was_open else f"adds to {ground.place}"]
    elif ground.owner:
        deeds = [f"reduces {choice.other}'s hold on {ground.place}"]
    else:
        deeds = [f"gains ground {where}"]
    deeds *= ground.is_near
    if weak := ground.weak:
        verb = "strengthens" if weak.owner == choice.mover else "attacks"
        deeds.insert(
            0, f"{verb} {weak.owner}'s {'group' if weak.size > 1 else 'stone'} at {weak.at}"
        )
    if cut := choice.cut:
        verb = "protects the" if cut.owner == choice.mover else f"cuts {cut.owner}'s"
        deeds.insert(0, f"{verb} {cut.name} between {cut.ends[0]} and {cut.ends[1]}")
    if deeds:
        second = f"It {', and '.join(deeds[:2])}."
    else:
        second = f"After {choice.played or 'the pass'}, {choice.other} gains ground {where}."
    return f"{heading(choice.move, choice.loss)} {first} {second}"
