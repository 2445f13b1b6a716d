"""What a released goconnect offers is offered by every later one.

released.txt has a line for each fact of the interface that the manual shows.
At a release, bring it up to date with
`python tests/test_released.py > tests/released.txt`; lines may be added, and never removed.
What has become public since the last release is listed in unreleased.txt.
"""

import inspect
import io
import json
import re
from pathlib import Path

import click
import pytest
from support import ROOT, SAMPLES, needs_c, run

import goconnect
from goconnect import batch, theory
from goconnect.apps import jsonlines
from goconnect.apps.cli import cli

RELEASED = Path(__file__).with_name("released.txt")
UNRELEASED = Path(__file__).with_name("unreleased.txt")
PROTOCOLS = {"__contains__", "__iter__", "__len__", "__and__", "_repr_svg_"}
MADE_BY_USERS = {
    "Board",
    "GoConnectError",
    "Mapper",
    "Point",
    "Octagon",
    "Hexagon",
    "Icosihexahedron",
}
BOARD = goconnect.Board(9, black="C3 G3", white="E3 E2")


def parameters(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        kind = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"place {place}"
        default = "required" if parameter.default is parameter.empty else repr(parameter.default)
        yield f"parameter {name}({parameter.name}): {kind}, {default}"


def python_names():
    for module in (goconnect, batch, theory):
        for name in module.__all__:
            path, value = f"{module.__name__}.{name}", getattr(module, name)
            yield f"name {path}"
            if inspect.isfunction(value) or name in MADE_BY_USERS:
                yield from parameters(path, value)
            if inspect.isclass(value):
                yield from members(path, value)


def members(path, kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("goconnect")]
    for name in {name for base in ours for name in vars(base)}:
        if not name.startswith("_") or (name in PROTOCOLS and getattr(kind, name)):
            yield f"name {path}.{name}"
            if inspect.isroutine(getattr(kind, name)) and name not in PROTOCOLS:
                yield from parameters(f"{path}.{name}", getattr(kind, name))


def flags():
    context = click.Context(cli)
    for name in cli.list_commands(context):
        yield f"command {name}"
        for parameter in cli.get_command(context, name).params:
            if isinstance(parameter, click.Option):
                value = "" if parameter.is_flag else " VALUE"
                yield from (f"flag {name} {flag}{value}" for flag in parameter.opts)


def keys(path, value):
    if isinstance(value, list):
        for item in value:
            yield from keys(path, item)
    elif isinstance(value, dict) and not path.endswith(".costs"):
        for key, item in value.items():
            yield f"key {path}.{key}"
            yield from keys(f"{path}.{key}", item)


def json_keys():
    (game,) = goconnect.load(SAMPLES / "game-13x13.sgf")
    for name, answer in {
        "board": BOARD,
        "connect": goconnect.connect(BOARD, "C3 G3"),
        "connect_all": goconnect.connect_all(BOARD, "black"),
        "where": goconnect.where(BOARD, "C3 G3"),
        "read": goconnect.read(BOARD, "C3", "G3", to_play="w", budget=100),
        "read_both_ways": goconnect.read_both_ways(BOARD, "C3", "G3", budget=100),
        "fate": goconnect.fate(BOARD, "C3", budget=100),
        "groups": goconnect.groups(goconnect.Board(9, black="C3 C5", white="B4 D4"), fates=True),
        "analyse": goconnect.analyse(game, track="A1 A13", fast=True),
        "anticode": theory.anticode(4),
    }.items():
        yield from keys(name, answer.to_dict())
    printed = run("annotate", SAMPLES / "gap.sgf", "--json").stdout
    yield from keys("annotate", json.loads(printed))
    shown = json.loads(run("show", SAMPLES / "gap.sgf", "--json").stdout)
    yield from keys("--sgf", {key: shown[key] for key in shown.keys() - BOARD.to_dict().keys()})


def served_fields():
    position = {"id": 1, "boardXSize": 9, "boardYSize": 9, "ko": "A1", "rules": "japanese"}
    position |= {"initialStones": [["B", "C3"]], "moves": [["B", "C5"]], "colour": "b"}
    position |= {"komi": 6.5, "initialPlayer": "B", "maxVisits": 1, "budget": 100}
    position |= {"includeOwnership": True, "includePolicy": True}
    for question, fields in {
        "where": {"stones": ["C3"], "k": 3, "add": 1, "engine": "exact"},
        "connect": {"stones": ["C3"], "engine": "exact", "captures": True},
        "connect_all": {"engine": "exact"},
        "fate": {"stone": "C3", "to_play": "w", "chain": True},
        "read": {"stones": ["C3", "C5"], "to_play": "w"},
    }.items():
        request, reply = position | fields | {"question": question}, io.BytesIO()
        if question == "fate":
            del request["colour"]
        jsonlines.serve(io.BytesIO(json.dumps(request).encode()), reply)
        if "error" not in json.loads(reply.getvalue()):
            yield from (f"field {question}.{field}" for field in request)


def protocols():
    yield from (f"gtp {name}" for name in run("gtp", input="list_commands\n").stdout[1:].split())


def interface():
    return {*python_names(), *flags(), *json_keys(), *served_fields(), *protocols()}


def facts(path):
    return set(path.read_text(encoding="utf-8").splitlines()) if path.exists() else set()


@pytest.fixture(scope="module")
def present():
    return interface()


@needs_c
def test_nothing_released_is_gone(present):
    assert facts(RELEASED) - present == set()


@needs_c
def test_nothing_is_public_by_accident(present):
    assert present - facts(RELEASED) == facts(UNRELEASED)
    assert not [
        fact for fact in facts(UNRELEASED) if fact.endswith("required") and was_released(fact)
    ]


def test_only_what_the_manual_shows_is_promised():
    manual = " ".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
    named = (fact for fact in facts(RELEASED) if fact.startswith(("name ", "key ")))
    words = {fact.rpartition(".")[2] for fact in named} - PROTOCOLS
    words |= {fact.split()[2] for fact in facts(RELEASED) if fact.startswith("flag ")}
    assert {word for word in words if not re.search(rf"(?<![-\w]){word}\b", manual)} == set()


def was_released(parameter):
    return "name " + parameter.split()[1].partition("(")[0] in facts(RELEASED)


if __name__ == "__main__":
    print("\n".join(sorted(interface())))
