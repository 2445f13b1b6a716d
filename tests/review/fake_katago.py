"""A stand-in for KataGo's analysis engine. One point is worth 24, to whoever plays there first.

Usage: fake_katago.py POINT STONES [HABIT...]. STONES are those whose owner hangs on the point.
A habit such as then=A1,B2 gives the moves that it expects after the point. With forces=A1,B2
Black would first play A1, which White must answer at B2. With faint=A1,B2 the ownership of those
points hangs on the point too, but only by 0.6.
"""

import json
import os
import sys
import time

COLUMNS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"
POINT, STONES, *HABITS = sys.argv[1:]
THEN, FORCES, FAINT = (
    next((habit.removeprefix(name).split(",") for habit in HABITS if habit.startswith(name)), [])
    for name in ("then=", "forces=", "faint=")
)


def say(reply):
    print(json.dumps(reply), flush=True)


def reply_to(query, turn):
    moves, cols, rows = query["moves"][:turn], query["boardXSize"], query["boardYSize"]
    mover = {"B": "W", "W": "B"}[moves[-1][0]] if moves else query["initialPlayer"]
    plays = [*query.get("initialStones", []), *moves]
    taker = next((colour for colour, point in plays if point == POINT), None)
    exchange = [at for at in FORCES if all(at != point for _, point in plays)]
    is_forced = len(exchange) == 1
    black = 1 if (taker or ("B" if is_forced else mover)) == "B" else -1
    side = mover if "SIDETOMOVE" in HABITS else "W" if "WHITE" in HABITS else "B"
    sign = 1 if side == "B" else -1
    names = [f"{COLUMNS[col]}{rows - row}" for row in range(rows) for col in range(cols)]
    worth = 1.5 if "slight" in HABITS else 12
    if "wavers" in HABITS:  # it sees the point's worth only with White to play
        worth *= 2 * (mover == "W")
    owned = max(black, 0) if "hopeful" in HABITS else black  # Black's stones are never lost
    wanted = *(exchange if is_forced or mover == "B" else ()), POINT, *THEN
    likeliest = next((at for at in wanted if all(at != point for _, point in plays)), "pass")
    shares = dict.fromkeys(STONES.split(","), 1) | dict.fromkeys(FAINT, 0.3)
    return {
        "id": query["id"],
        "turnNumber": turn,
        "isDuringSearch": False,
        "rootInfo": {"scoreLead": sign * (worth * black - query["komi"])},
        "policy": [0.9 if name == likeliest else 0.001 for name in [*names, "pass"]],
        "ownership": [sign * owned * shares.get(name, 0) for name in names],
    }


if "noisy" in HABITS:
    print("Loading the model", flush=True)
    sys.stderr.write("tuning\n" * 50_000)
if "slow" in HABITS:
    print("Tuning the GPU", file=sys.stderr, flush=True)
    time.sleep(1.5)
for number, line in enumerate(sys.stdin):
    query = json.loads(line)
    if "action" in query:
        say(query | {"version": "1.16.4"})
        continue
    if log := os.environ.get("FAKE_KATAGO_LOG"):
        with open(log, "a") as file:
            file.write(json.dumps(query | {"pid": os.getpid()}) + "\n")
    if "small" in HABITS and query["boardXSize"] > 9:
        if "logs" in HABITS:
            cause = "Search got from NNEval nnXLen = 9 nnYLen = 9 but was asked to search more"
            print(f"ERROR: Async bot thread failed: {cause}", file=sys.stderr, flush=True)
        continue
    if number >= 2 and "dies" in HABITS:
        sys.exit("out of memory")
    if number >= 2 and "refuses" in HABITS:
        say({"id": query["id"], "field": "boardXSize", "error": "Must be\nsmaller"})
        continue
    replies = [reply_to(query, turn) for turn in query["analyzeTurns"]]
    if "noisy" in HABITS:
        say({"id": query["id"], "field": "rules", "warning": "Using the nearest rules"})
        say(replies[0] | {"isDuringSearch": True, "rootInfo": {"scoreLead": 999}})
        replies.reverse()
    for reply in replies:
        say({key: value for key, value in reply.items() if key not in HABITS})
