"""A small bot that plays by `estimate`. It takes Black in one 9x9 game against a GTP engine:

    python examples/bot.py game.sgf gnugo --mode gtp --level 10

It prints the cuts that it sees, and saves the game.
"""

import subprocess
import sys
from pathlib import Path

from goconnect import Board, Game, estimate, groups, score

SIZE, KOMI = 9, 7.5
OTHER = {"black": "white", "white": "black"}
NOTABLE = 5  # points that a cut must be worth to be printed


def choose_move(board, colour, seen):
    """Return the likeliest move that repeats no position in `seen`, or None to pass."""
    for move in estimate(board, to_play=colour).moves:
        if move is None or board.play(colour, move) not in seen:
            return move
    return None


def tell_cuts(board, told):
    for link in groups(board, fates=True).links:
        if (link.worth or 0) >= NOTABLE and link.stones not in told:
            told.add(link.stones)
            print(
                f"{OTHER[link.colour].title()} can cut at {link.cut}, for {link.worth:.0f} points."
            )


def play_game(ask, size=SIZE, own="black", watch=lambda board: None):
    """Play against the engine that `ask` speaks to. Return the moves, and the result."""
    for command in (f"boardsize {size}", "clear_board", f"komi {KOMI}"):
        ask(command)
    board, colour, moves, seen = Board(size), "black", [], set()
    while [move for _, move in moves[-2:]] != [None, None]:
        if colour == own:
            watch(board)
            move = choose_move(board, colour, seen)
            ask(f"play {colour} {move or 'pass'}")
        elif (reply := ask(f"genmove {colour}").lower()) == "resign":
            return moves, f"{own[0].upper()}+R"
        else:
            move = None if reply == "pass" else reply
        moves.append((colour, move))
        seen.add(board := board.play(colour, move))
        colour = OTHER[colour]
    return moves, score(board, komi=KOMI, rules="chinese").result


def main(path, *command):
    if Path(path).exists():
        sys.exit(f"{path} exists already.")
    engine = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(line):
        print(line, file=engine.stdin, flush=True)
        reply = "".join(iter(lambda: engine.stdout.readline().strip(), ""))
        if not reply.startswith("="):
            sys.exit(f"The engine refused {line}: {reply}")
        return reply[1:].strip()

    told = set()
    moves, result = play_game(ask, watch=lambda board: tell_cuts(board, told))
    engine.communicate("quit\n")
    game = Game.from_moves(moves, size=SIZE, info={"KM": str(KOMI), "RU": "Chinese", "RE": result})
    Path(path).write_bytes(game.to_sgf())
    print(f"{game.board()}\n\n{result} after {len(moves)} moves, saved in {path}.")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
