"""Write the sample games: GNU Go against itself. Run it in this folder, with gnugo on the PATH."""

import subprocess

from sgfmill import common, sgf

for size, seed in ((9, 3), (13, 2), (19, 1)):
    replies = subprocess.run(
        [
            "gnugo",
            "--mode",
            "gtp",
            "--boardsize",
            str(size),
            "--komi",
            "6.5",
            "--seed",
            str(seed),
            "--never-resign",
        ],
        input="genmove b\ngenmove w\n" * (size * size // 2),
        capture_output=True,
        text=True,
        check=True,
    ).stdout
    game = sgf.Sgf_game(size)
    for name, value in (("PB", "GNU Go 3.8"), ("PW", "GNU Go 3.8"), ("KM", 6.5)):
        game.root.set(name, value)
    moves = [common.move_from_vertex(word, size) for word in replies.split()[1::2]]
    for number, move in enumerate(moves):
        game.extend_main_sequence().set_move("bw"[number % 2], move)
        if number and move is None and moves[number - 1] is None:
            break
    with open(f"game-{size}x{size}.sgf", "wb") as file:
        file.write(game.serialise())
