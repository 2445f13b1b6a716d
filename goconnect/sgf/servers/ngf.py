"""NGF, the format of WBaduk: a header of fixed lines, and then a PM line for each move."""

from __future__ import annotations

import re

from ...base.errors import quoted
from ...base.trouble import Unreadable
from .transcript import Transcript, date_in, whole

SIGNATURE = re.compile(
    rb"[\r\n]PM[A-Z]{2}[BW][A-Z]{4}|\A.*\s+[0-9]{1,2}(?:\s*\n.*){6}\s*\n[0-9]{8} \[[0-9:]{5}\]"
)

# The line of each fact. Relayed games have the second layout, with GI before each line.
_PLAYED = {"title": 0, "size": 1, "W": 2, "B": 3, "place": 4, "handicap": 5, "komi": 7, "date": 8}
_PLAYED |= {"result": 10, "moves": 11}
_RELAYED = {"title": 0, "W": 1, "B": 2, "date": 5, "size": 6, "handicap": 7, "komi": 9, "moves": 10}

_MOVE = re.compile(r"PM[A-Z]{2}([BW])([A-Z])([A-Z])")
_SIDES = {"B": "black|黑|黒|흑", "W": "white|白|백"}


def read(lines: list[str]) -> Transcript:
    relayed = all(line.startswith("GI") for line in lines[:11])
    first = 11 if relayed else 12
    if len(lines) < first or any(_MOVE.match(line) for line in lines[5:first]):
        raise Unreadable("the header of this NGF file is too short")
    layout = _RELAYED if relayed else _PLAYED
    header = {name: lines[line][2 * relayed :] for name, line in layout.items()}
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
    if len(game.moves) < whole(header["moves"]):
        game.warnings.add(f"the header counts {whole(header['moves'])} moves, but some are missing")
    for colour in "BW":
        words = header[colour].rsplit(maxsplit=1)
        ranked = len(words) == 2 and re.search(r"[0-9][DKPdkp]|[段级級단급]", words[1])
        game.info["P" + colour], game.info[colour + "R"] = words if ranked else (header[colour], "")
    komi = whole(header["komi"])  # written without its half point
    game.info |= {
        "KM": f"{komi}.5" if komi and game.handicap < 2 else str(komi),
        "RE": _result(header.get("result", "")),
        "DT": date_in(header["date"]),
        "GN": header["title"],
        "PC": header.get("place", ""),
    }
    return game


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
