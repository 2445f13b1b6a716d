"""GIB, the format of Tygem: a header of \\[NAME=value\\] lines, and then a line for each event."""

from __future__ import annotations

import re

from ...base.errors import quoted
from ...base.trouble import Unreadable
from .transcript import Transcript, date_in, whole

SIGNATURE = re.compile(rb"\A\s*\\HS")

_RESULTS = {0: "B+", 1: "W+", 3: "B+R", 4: "W+R", 7: "B+T", 8: "W+T"}
_STONE = re.compile(r"STO\s+\S+\s+\S+\s+([12])\s+(-?[0-9]{1,4})\s+(-?[0-9]{1,4})\b")


def read(lines: list[str]) -> Transcript:
    header = _header(lines)
    game = Transcript(whole(header.get("LINE", ""), 19), info=_info(header))
    if "\\GS" not in lines:
        raise Unreadable("this GIB file has no section of moves")
    for number, line in enumerate(lines[lines.index("\\GS") :], lines.index("\\GS") + 1):
        event, *words = line.split(maxsplit=4) or [""]
        if event == "INI" and len(words) > 2:
            game.handicap = whole(words[2])
        elif event == "STO":
            if number == len(lines):
                break  # the file was cut, perhaps inside a number
            if not (found := _STONE.match(line)):
                raise Unreadable(f"{quoted(line)} is not a move", number)
            place = game.place(int(found[2]), int(found[3]), number)
            game.moves.append(("B" if found[1] == "1" else "W", place))
        elif event == "SKI":  # a pass, which names no colour
            last = game.moves[-1][0] if game.moves else "B" if game.handicap > 1 else "W"
            game.moves.append(("W" if last == "B" else "B", None))
        elif event == "\\GE":
            return game
        elif event.isalpha() and event != "REM":  # that one marks dead stones for the count
            game.warnings.add(f"line {number}: ignored the unknown event {quoted(event)}")
    game.warnings.add("the moves have no end mark, so the file may be cut short")
    return game


def _header(lines: list[str]) -> dict[str, str]:
    """Return the header's values, with those that some lines list as NAME:value,NAME:value."""
    header = {}
    for line in lines:
        if found := re.fullmatch(r"\\\[([A-Z]+)=(.*)\\\]", line):
            header[found[1]] = found[2]
            if "INFO" in found[1]:
                header.update(part.partition(":")[::2] for part in found[2].split(","))
    return header


def _info(header: dict[str, str]) -> dict[str, str]:
    def given(*names: str) -> str:
        return next((header[name] for name in names if header.get(name)), "")

    info = {}
    for colour in ("BLACK", "WHITE"):
        letter, player = colour[0], given(f"GAME{colour}NAME", f"{colour[0]}ID")
        name, bracket, rank = player.rpartition("(")
        ranked = bracket and rank.endswith(")")
        info["P" + letter] = name if ranked else player
        info[letter + "R"] = rank[:-1] if ranked else _rank(given(letter + "LV"))
    result = _RESULTS.get(whole(given("GRLT"), -1), "")
    if result.endswith("+") and (margin := whole(given("ZIPSU", "GAMEZIPSU"))):
        result += f"{margin / 10:g}"
    komi = given("GONGJE", "GAMEGONGJE")
    return info | {
        "KM": komi and f"{whole(komi) / 10:g}",
        "RE": result,
        "DT": date_in(given("GDATE", "GAMEDATE")),
        "PC": given("GAMEPLACE", "GPLC"),
    }


def _rank(level: str) -> str:
    """Levels count from 18 kyu, which is 0, through 1 dan at 18 to 9 dan at 26."""
    number = whole(level, -1)
    return f"{18 - number}K" if 0 <= number < 18 else f"{number - 17}D" if 18 <= number < 27 else ""
