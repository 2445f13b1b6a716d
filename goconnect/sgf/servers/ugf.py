"""UGF or UGI, the format of Pandanet: sections, of which [Header] and [Data] hold the game."""

from __future__ import annotations

import re

from ...base.errors import quoted
from ...base.trouble import Unreadable
from .transcript import Transcript, date_in, whole

SIGNATURE = re.compile(rb"\A(?:\s|#[^\r\n]*[\r\n])*\[Header\]\s", re.IGNORECASE)

_MOVE = re.compile(r"([A-Z])([A-Z]),([BW])[0-9]?,([0-9]{1,6})\b")
_WINS = {"C": "R", "T": "T", "F": "F"}  # C is for chuoshi, a resignation


def read(lines: list[str]) -> Transcript:
    header, data, section = {}, [], ""
    for number, line in enumerate(lines, 1):
        if re.fullmatch(r"\[\w+\]", line):
            section = line.lower()
        elif section == "[header]":
            name, _, value = line.partition("=")
            header[name.lower()] = [*value.split(","), ""]
        elif section == "[data]" and line:
            data.append((number, line))

    def given(name: str, place: int = 0) -> str:
        return header.get(name, ["", ""])[place].strip()

    game = Transcript(whole(given("size"), 19), whole(given("hdcp")))
    for number, line in data:
        if not (found := _MOVE.match(line)):
            raise Unreadable(f"{quoted(line)} is not a move; the file may be encrypted", number)
        across, row = (ord(letter) - ord("A") for letter in found.group(1, 2))
        if across >= game.size or line.startswith("YA"):
            game.moves.append((found[3], None))
            continue
        down = game.size - 1 - row if given("coordinatetype").upper() == "IGS" else row
        if int(found[4]) or game.moves:
            game.moves.append((found[3], game.place(across, down, number)))
        else:
            game.setup.append((found[3], game.place(across, down, number)))
    winner, how = given("winner"), given("winner", 1)
    result = f"{winner}+{_WINS.get(how[:1]) or _decimal(how)}" if winner in ("B", "W") else ""
    game.info = {
        "PB": given("playerb"),
        "BR": given("playerb", 1),
        "PW": given("playerw"),
        "WR": given("playerw", 1),
        "KM": _decimal(given("hdcp", 1)),
        "RE": "0" if winner == "D" else result,
        "DT": date_in(given("date")),
        "EV": " ".join(filter(None, header.get("title", ()))),
        "PC": ",".join(filter(None, header.get("place", ()))),
        "CP": ",".join(filter(None, header.get("copyright", ()))),
        "RU": "Japanese" if given("rule") == "JPN" else "",
    }
    return game


def _decimal(text: str) -> str:
    return f"{float(text):g}" if re.fullmatch(r"-?[0-9]{1,4}(\.[0-9]*)?", text) else ""
