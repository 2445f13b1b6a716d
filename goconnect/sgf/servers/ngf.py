"""NGF, the format of WBaduk: a header, and then a PM line for each move."""

from __future__ import annotations

import re

from ...base.errors import quoted
from ...base.trouble import Unreadable
from .ngf_header import header_of
from .transcript import Transcript, date_in, whole

SIGNATURE = re.compile(
    rb"[\r\n]PM[A-Z]{2}[BW][A-Z]{4}|\A.*\s+[0-9]{1,2}(?:\s*\n.*){6}\s*\n[0-9]{8} \[[0-9:]{5}\]"
)

_MOVE = re.compile(r"PM[A-Z]{2}([BW])([A-Z])([A-Z])")
_SIDES = {"B": "black|黑|黒|흑", "W": "white|白|백"}


def read(lines: list[str]) -> Transcript:
    header, first, relayed = header_of(lines)
    game = Transcript(whole(header["size"]), whole(header["handicap"]))
    for number, line in enumerate(lines[first:], first + 1):
        if found := _MOVE.match(line):
            across, down = (ord(letter) - ord("B") for letter in found.group(2, 3))
            passes = across == down and not 0 <= across < game.size
            game.moves.append((found[1], None if passes else game.place(across, down, number)))
        elif line.startswith("PM"):
            raise Unreadable(f"{quoted(line)} is not a move", number)
        elif relayed and line.startswith(f"IDB[{len(game.moves)}]"):  # the commentator's last word
            header["result"] = line.partition("]")[2] if re.search("胜|勝|승", line) else ""
    if "numbers" in header:
        _guess_conditions(game, header)
    if len(game.moves) < whole(header["moves"]):
        game.warnings.add(f"the header counts {whole(header['moves'])} moves, but some are missing")
    for colour in "BW":
        words = header[colour].rsplit(maxsplit=1)
        ranked = len(words) == 2 and re.search(r"[0-9][DKPdkp]|[段级級단급]", words[1])
        game.info["P" + colour], game.info[colour + "R"] = words if ranked else (header[colour], "")
    if len(names := header["names"].splitlines()) == 1:
        game.warnings.add(f"the header does not name both players; left out {quoted(names[0])}")
    elif names and bool(game.info["BR"]) != bool(game.info["WR"]):
        game.warnings.add("the header is short, so the players are a guess")
    game.info |= {
        "KM": _komi(header["komi"], game.handicap),
        "RE": _result(header["result"]),
        "DT": date_in(header["date"]),
        "GN": header["title"],
        "PC": header["place"],
    }
    return game


def _guess_conditions(game: Transcript, header: dict[str, str]) -> None:
    """Guess the handicap and komi from who moves first, when the header lacks some of its lines.

    A full header has three numbers in a row: the handicap, a zero and komi.
    """
    numbers = header["numbers"].split()
    if game.moves and game.moves[0][0] == "B":
        given = numbers and whole(numbers[-1]) > 1 and not game.places_a_handicap()
        header["komi"] = numbers[-1] if given else ""
    elif numbers and whole(numbers[0]) > 1:
        game.handicap = whole(numbers[0])
    else:
        raise Unreadable("the header of this NGF file is too short to give the handicap")
    game.warnings.add("the header is short, so the handicap and komi are a guess")


def _komi(text: str, handicap: int) -> str:
    """NGF omits the half point of komi. In a handicap game, 0 means none, as the results show."""
    if not (found := re.match(r"-?[0-9]{1,6}(\.[0-9]+)?", text.strip())):
        return ""
    komi = float(found[0])
    lacks_a_half = not found[1] and (handicap < 1 or (handicap == 1 and komi != 0))
    return f"{int(komi)}.5" if lacks_a_half else f"{komi:g}"


def _result(text: str) -> str:
    """Read words like "White wins by resign!", "White loses on time" or "Black wins by 0.5!"."""
    text = text.partition(">>")[0].lower()
    named = [(found.start(), c) for c, words in _SIDES.items() if (found := re.search(words, text))]
    if not named or not re.search("win|won|los|胜|勝|승", text):
        return ""
    winner = min(named)[1]
    if re.search(r"\blos", text):
        winner = "W" if winner == "B" else "B"
    for pattern, how in (("resi|中盘|中盤|中押|불계", "R"), ("time|时间|時間|超时|시간", "T")):
        if re.search(pattern, text):
            return f"{winner}+{how}"
    margin = re.search(r"([0-9]+(?:\.[0-9]+)?)( and a half|[目집]\s*[半반])?", text)
    return f"{winner}+{margin[1]}{'.5' * bool(margin[2])}" if margin else f"{winner}+"
