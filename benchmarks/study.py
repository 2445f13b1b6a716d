"""A report of 100 amateur games, and the problems of 20 of them, each played against the reader."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import FOLDER, table
from referee import game_of, level_of
from sgfmill import sgf, sgf_grammar

from goconnect import Board, Point
from goconnect.apps.viewer.sparring import sparred
from training.games import STRONGER, amateur_records

GAMES, FOR_PROBLEMS = 100, 20
OTHER = {"b": "w", "w": "b"}


def command(*arguments):
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "goconnect", *arguments], check=True, capture_output=True, text=True
    )
    return done.stdout.splitlines()[-1], f"{time.perf_counter() - start:.1f} s"


def opening(path):
    """Return the time until Chromium has loaded the page and drawn it."""
    if not (chromium := shutil.which("chromium")):
        return "Chromium is not installed"
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        page, start = (
            driver.chromium.launch(executable_path=chromium).new_page(),
            time.perf_counter(),
        )
        page.goto(path.absolute().as_uri())
        page.screenshot()
        return f"{time.perf_counter() - start:.2f} s"


def is_won(problem):
    """Play the file's solution as the viewer would. One that ends early must still be winning."""
    root, *moves = problem.get_main_sequence()
    user, verb, (black, white, _) = (
        root.get("PL"),
        root.get("C").split()[2],
        root.get_setup_stones(),
    )
    goals = {"connect": ["link"], "cut": ["link"], "kill": ["group"], "capture": ["chain"]}
    stones = [str(Point(*stone)) for stone in sorted(root.get("TR"))]
    task = {
        "stones": stones,
        "user": user,
        "to_play": OTHER[user],
        "boardXSize": problem.get_size(),
    }
    task["owner"] = user if verb in ("connect", "save") else OTHER[user]

    def wins_as(goal):
        board = Board(problem.get_size(), black=sorted(black), white=sorted(white))
        for number, node in enumerate(moves):
            board = board.play(*node.get_move())
            if number % 2 == 0:
                placed = [[c, str(point)] for c in "bw" for point in board.stones(c)]
                asked = {"goal": goal, "initialStones": placed, "tries": number // 2 + 1}
                if sparred(task | asked | {"ko": board.ko and str(board.ko)})["outcome"] == "lost":
                    return False
        return True

    return any(map(wins_as, goals.get(verb, ["group", "chain"])))


def main(games):
    for number, game in enumerate(games):
        header = {"PB": "Mika", "PW": f"rival {number}", "DT": f"2025-{1 + number % 12:02}-01"}
        Path(f"{number:03}.sgf").write_bytes(game_of(game, **header).to_sgf())
    first, again = (command("annotate", ".", "-o", "report.html")[1] for _ in range(2))
    size = f"{os.path.getsize('report.html') / 1e6:.1f} MB"
    row = [len(games), first, again, size, opening(Path("report.html"))]
    table(["games in the report", "first run", "second run", "size", "opens in"], row)
    told, spent = command("problems", *(f"{number:03}.sgf" for number in range(FOR_PROBLEMS)))
    trees = sgf_grammar.parse_sgf_collection(Path("problems.sgf").read_bytes())
    won = sum(is_won(sgf.Sgf_game.from_coarse_game_tree(tree)) for tree in trees)
    print(f"{told} That took {spent}. Of {len(trees)} problems, {won} are won by their solution.")


if __name__ == "__main__":
    if not (FOLDER / STRONGER).exists():
        sys.exit(print(f"Skipped the report and the problems: they need {STRONGER} in {FOLDER}."))
    records = amateur_records(FOLDER, "measuring", file=STRONGER)[::-1]
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ["XDG_CACHE_HOME"] = os.path.join(scratch, ".cache")
        main([game for game in records if level_of(game) != "dan"][:GAMES])
