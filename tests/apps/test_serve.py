import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import examples, needs_c, needs_data, records, run

from goconnect import Board, connect
from goconnect.apps.jsonlines import serve

GOOD = {
    "id": "a",
    "question": "connect",
    "boardXSize": 5,
    "boardYSize": 4,
    "initialStones": [["B", "A1"]],
    "moves": [["W", "B1"], ["B", "pass"]],
    "stones": ["A1", "C1"],
    "komi": 6.5,
}


def replies(*lines):
    out = io.BytesIO()
    serve(
        io.BytesIO(
            b"\n".join(x if isinstance(x, bytes) else json.dumps(x).encode() for x in lines)
        ),
        out,
    )
    return [json.loads(line) for line in out.getvalue().splitlines()]


def test_an_answer_is_to_dict_with_the_id():
    expected = connect(Board((5, 4), black="A1", white="B1"), "A1 C1").to_dict()
    assert json.loads(run("serve", input=json.dumps(GOOD)).stdout) == {"id": "a"} | expected


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("question", "why"),
        ("boardXSize", 99),
        ("initialStones", [["B", "A1"], ["W", "A1"]]),
        ("moves", [["W", "A1"]]),
        ("moves", [["X", "A2"]]),
        ("stones", ["A1", "B1"]),
        ("captures", "yes"),
        ("stnoes", []),
    ],
)
def test_an_error_names_its_field(field, value):
    (reply,) = replies(GOOD | {field: value})
    assert (set(reply), reply["id"], reply["field"]) == ({"id", "error", "field"}, "a", field)


@pytest.mark.parametrize(
    "line",
    [b"{", b"[]", b"\xff\xfe\xfd", b"[" * 100_000, b" " * (3 << 20), b'{"id": NaN}'],
    ids=len,
)
def test_the_line_after_a_bad_one_is_served(line):
    bad, good = replies(line, b"", GOOD)
    assert (bad["id"], "error" in bad, good["moves"]) == (None, True, 3)


VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.text(max_size=3)
    | st.sampled_from(["A2", "B", "w"]),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner, max_size=2)
    ),
    max_leaves=5,
)
FIELDS = [*GOOD, "k", "add", "colour", "engine", "to_play", "ko"]


@examples(400)
@given(
    st.sampled_from(["where", "connect", "read"]),
    st.dictionaries(st.sampled_from(FIELDS), VALUES, max_size=2),
)
def test_any_request_gets_one_reply(question, changes):
    (reply,) = replies(GOOD | {"question": question, "budget": 100} | changes)
    assert ("error" in reply) != ("summary" in reply)


def test_each_turn_gets_a_reply():
    moves = [["W", "B1"], ["B", "(1,2)"], ["W", "C1"]]
    query = GOOD | {"moves": moves, "stones": ["(0, 3)", "C1"], "analyzeTurns": [2, 0, 1, 3]}
    found = replies(query | {"priority": 1, "overrideSettings": {}})
    assert [(r["turnNumber"], r.get("moves"), r.get("field")) for r in found] == [
        (2, 2, None),
        (0, 1, None),
        (1, 3, None),
        (3, None, "stones"),
    ]


@pytest.mark.parametrize("turns", [[], [3], [-1], "0", [True]])
def test_turns_that_do_not_exist(turns):
    assert [r["field"] for r in replies(GOOD | {"analyzeTurns": turns})] == ["analyzeTurns"]


@needs_c
def test_a_query_for_katago_gets_the_groups():
    query = {"id": "x", "moves": [["B", "P5"]], "rules": "aga", "komi": 7, "analyzeTurns": [0, 1]}
    assert [len(reply["groups"]) for reply in replies(query)] == [0, 1]


@pytest.mark.parametrize(
    ("rules", "legal"),
    [
        ("tromp-taylor", True),
        ("New-Zealand", True),
        ({"suicide": True}, True),
        ("Ing", True),
        ("koSIMPLEscoreTERRITORYtaxSEKIsui1", True),
        ("French", False),
        ("chinese", False),
        ({"suicide": False}, False),
        (None, False),
    ],
)
def test_suicide_follows_the_rules(rules, legal):
    walls = [["W", point] for point in ("A2", "B2", "C1")]
    query = GOOD | {"rules": rules, "stones": "A2 B2", "moves": [*walls, ["B", "B1"]]}
    assert ("error" not in replies(query)[0]) == legal
    lone = query | {"initialStones": [], "moves": [*walls, ["W", "B1"], ["B", "A1"]]}
    assert replies(lone)[0]["field"] == "moves"


@needs_data
def test_the_shared_cases():
    (turn,) = replies(*records("record-cases/katago-query.jsonl"))
    (suicide,) = replies(*records("record-cases/katago-suicide.jsonl"))
    assert (turn["moves"], turn["turnNumber"], suicide["moves"]) == (1, 2, 0)
