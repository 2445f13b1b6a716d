"""The example bot against GNU Go at level 10, with the colours in turn. GNU Go counts each game."""

from common import gnugo, table

from examples.bot import play_game

MATCHES = {9: 20, 19: 10}  # games on each size


def wins(engine, size, seed):
    own = ("black", "white")[seed % 2]
    engine.ask("level 10")
    engine.ask(f"set_random_seed {seed + 1}")
    _, result = play_game(engine.ask, size, own)
    counted = result if result.endswith("R") else engine.ask("final_score")
    return counted[0] == own[0].upper()


if __name__ == "__main__":
    with gnugo("the match") as engine:
        if engine:
            rows = (
                [f"{size}x{size}", count, sum(wins(engine, size, seed) for seed in range(count))]
                for size, count in MATCHES.items()
            )
            table(["board", "games", "won"], *rows)
