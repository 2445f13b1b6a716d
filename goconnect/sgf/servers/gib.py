"""GIB, the format of Tygem: a header of \\[NAME=value\\] lines, and then a line for each event."""

from __future__ import annotations

import re
from collections.abc import Callable

from ...base.errors import quoted
from ...base.trouble import Unreadable
from .transcript import Transcript, date_in, whole

SIGNATURE = re.compile(rb"\A\s*\\HS")

_RESULTS = {0: "B+", 1: "W+", 3: "B+R", 4: "W+R", 7: "B+T", 8: "W+T"}
_TAG = re.compile(r"([A-Z]):?(.*)")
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
    """Return the header's values, with those that some lines list as NAME:value,NAME:value.

    GAMETAG repeats many of them under single letters, as in G65. That one becomes "TAG G".
    """
    header = {}
    for line in lines:
        if found := re.fullmatch(r"\\\[([A-Z]+)=(.*)\\\]", line):
            header[found[1]] = found[2]
            if "INFO" in found[1]:
                header.update(part.partition(":")[::2] for part in found[2].split(","))
    for part in reversed(header.get("GAMETAG", "").split(",")):  # the names come last
        if tag := _TAG.fullmatch(part.strip()):
            header["TAG " + tag[1]] = tag[2].strip()
    return header


def _info(header: dict[str, str]) -> dict[str, str]:
    def given(*names: str, read: Callable[[str], str] = str) -> str:
        """Return the first of these values that can be read."""
        return next(filter(None, (read(header.get(name, "")) for name in names)), "")

    info = {}
    for colour, name_tag, level_tag in (("BLACK", "TAG M", "TAG N"), ("WHITE", "TAG I", "TAG L")):
        letter, player = colour[0], given(f"GAME{colour}NAME", f"{colour[0]}ID", name_tag)
        name, bracket, rank = player.rpartition("(")
        ranked = bracket and rank.endswith(")")
        info["P" + letter] = name if ranked else player
        info[letter + "R"] = rank[:-1] if ranked else given(letter + "LV", level_tag, read=_rank)
    result = given("GRLT", "TAG W", read=lambda code: _RESULTS.get(whole(code, -1), ""))
    if result.endswith("+"):
        result += given("ZIPSU", "GAMEZIPSU", "TAG Z", read=_margin)
    return info | {
        "KM": given("GONGJE", "GAMEGONGJE", "TAG G", read=_tenths),
        "RE": result,
        "DT": given("GDATE", "GAMEDATE", "TAG C", read=date_in),
        "PC": given("GAMEPLACE", "GPLC"),
    }


def _tenths(text: str) -> str:
    return f"{whole(text) / 10:g}" if re.match(r"\s*-?[0-9]", text) else ""


def _margin(text: str) -> str:
    return _tenths(text) if whole(text) else ""


def _rank(level: str) -> str:
    """Levels count from 18 kyu, which is 0, through 1 dan at 18 to 9 dan at 26."""
    number = whole(level, -1)
    return f"{18 - number}K" if 0 <= number < 18 else f"{number - 17}D" if 18 <= number < 27 else ""
