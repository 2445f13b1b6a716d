"""`goconnect serve` under 100,000 mixed requests, a tenth of them bad. Memory is read on Linux."""

import json
import subprocess
import sys
import threading
import time
from pathlib import Path

from common import networkx_query, problems, table

COUNT = 100_000
few = [problem for problem in problems() if len(problem["stones"]) <= 4]
positions = [
    {
        "boardXSize": board.cols,
        "boardYSize": board.rows,
        "initialStones": [
            [colour, str(point)] for colour in "BW" for point in board.stones(colour)
        ],
    }
    for board in (problem["board"] for problem in few)
]


def line(number):
    problem = few[number % len(few)]
    request = {
        "id": number,
        "question": ("connect", "where", "connect")[number % 3],
        **positions[number % len(few)],
        "stones": problem["stones"],
    }
    if number % 100 == 1:
        request |= {"question": "read", "stones": problem["stones"][:2], "budget": 200}
    if number % 10 == 0:
        faults = [{"stones": ["I5"]}, {"boardXSize": 0}, {"moves": 3}, {"k": -1}]
        request |= faults[number // 10 % 4]
    return json.dumps(request)[: -1 if number % 1000 == 0 else None] + "\n"


def feed():
    server.stdin.writelines(map(line, range(COUNT)))
    server.stdin.flush()


command = [sys.executable, "-m", "goconnect", "serve"]
with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
    threading.Thread(target=feed, daemon=True).start()
    start, errors, memory = time.perf_counter(), 0, []
    for number in range(COUNT):
        reply = json.loads(server.stdout.readline())
        assert reply["id"] == (number if number % 1000 else None)
        assert ("error" in reply) == (number % 10 == 0)
        errors += "error" in reply
        if number + 1 in (COUNT // 10, COUNT):
            pages = Path(f"/proc/{server.pid}/statm").read_text().split()[1]
            memory.append(f"{int(pages) * 4096 / 1e6:.1f} MB")
    rate = COUNT / (time.perf_counter() - start)
table(
    ["replies", "errors", "in one networkx query", "memory after a tenth", "at the end"],
    [f"{COUNT:,}", f"{errors:,}", f"{rate * networkx_query():.1f}", *memory],
)
