"""A GTP engine that has a command that plays unseen, and logs what it is sent.

It shows no board, unless with `--draw` a 5x5 one on which every stone is white. With
`--name NAME` it has a name and rules. It ends at `crash`, and just after `retire`.
"""

import sys

COMMANDS = "boardsize clear_board komi play genmove set_free_handicap sneak stones lz-analyze"
COMMANDS += " showboard" * ("--draw" in sys.argv)
NAME = sys.argv[-1] if "--name" in sys.argv else ""
NAMED = {"name": NAME, "version": "0.17", "kata-set-rules": ""} if NAME else {}
COMMANDS = " ".join([COMMANDS, *NAMED])
stones, lines = [], iter(sys.stdin)


def drawing():
    rows = (f"{n} {' '.join('.O'[f'{c}{n}' in stones] for c in 'ABCDE')}" for n in "54321")
    return "\n".join(["", "A B C D E", *rows])


with open(sys.argv[1], "w", buffering=1) as log:
    pending = []
    while line := pending.pop() if pending else next(lines, ""):
        log.write(line)
        name, *words = line.partition("#")[0].split() or [""]
        answer = {"list_commands": COMMANDS, "protocol_version": "2", "stones": " ".join(stones)}
        answer |= NAMED
        if name in ("crash", "retire"):
            print("=\n\n" * (name == "retire"), end="", flush=True)
            sys.exit(3 * (name == "crash"))
        if name in ("boardsize", "clear_board"):
            stones = []
        elif name in ("play", "sneak", "set_free_handicap"):
            stones += words[name == "play" :]
        elif name in ("lz-analyze", "lz-genmove_analyze", "novel-analyze"):
            print("=\ninfo move C3", flush=True)
            pending.append(next(lines, ""))
            stones += ["C3"] * ("genmove" in name)
            print("play C3\n" if "genmove" in name else "", flush=True)
            continue
        elif name == "showboard" and name in COMMANDS:
            answer[name] = drawing()
        elif name == "genmove":
            while (line := next(lines)).strip() != "# interrupt":
                pending.append(line)
            stones.append(answer.setdefault(name, "D4"))
        elif name and name not in (*answer, "komi", "quit"):
            print("? unknown command\n", flush=True)
            continue
        if name:
            print(f"= {answer.get(name, '')}\n", flush=True)
