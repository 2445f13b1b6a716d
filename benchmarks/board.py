"""What a bot asks of a board at every move, beside sgfmill."""

from statistics import median

from common import games, side_by_side, table
from sgfmill import boards, sgf

from goconnect import Board, Game, batch


def prepared(game):
    """Return a position two thirds through, its next move, and the same for sgfmill."""
    played = [move for move in game.moves[: len(game.moves) * 2 // 3] if move[1]]
    board, (colour, point) = game.board(len(played) - 1), played[-1]
    peer = boards.Board(board.cols)
    peer.apply_setup(board.stones("b"), board.stones("w"), [])
    stone, start = played[-2][1], game.board(0)
    given = {"board": board, "peer": peer, "colour": colour[0], "point": point, "stone": stone}
    return given | {"moves": game.moves, "start": start, "array": board.to_array()}


def peer_liberties(peer, stone):
    """sgfmill finds the chain, but does not list its liberties."""
    chain = peer._make_group(*stone, peer.get(*stone)).points  # noqa: SLF001
    beside = {(r + a, c + b) for r, c in chain for a, b in ((0, 1), (1, 0), (0, -1), (-1, 0))}
    return [p for p in beside if min(p) >= 0 and max(p) < peer.side and not peer.get(*p)]


def peer_legal_moves(peer, colour):
    """sgfmill has no such list, so each point without an empty neighbour is tried."""

    def breathes(row, col):
        beside = (row - 1, col), (row + 1, col), (row, col - 1), (row, col + 1)
        if any(0 <= r < side and 0 <= c < side and not cells[r][c] for r, c in beside):
            return True
        (after := peer.copy()).play(row, col, colour)
        return after.get(row, col)

    side, cells = peer.side, peer.board
    return [(r, c) for r, c in peer.board_points if not cells[r][c] and breathes(r, c)]


def save(p):
    start = p["start"]
    return Game.from_moves(p["moves"], size=start.cols, black=start.stones("b")).to_sgf()


def peer_save(p):
    record = sgf.Sgf_game(p["start"].cols)
    record.get_root().set_setup_stones(p["start"].stones("b"), [])
    for colour, point in p["moves"]:
        record.extend_main_sequence().set_move(colour[0], point)
    return record.serialise()


def hundred(call):
    """The clock is too coarse for one call."""
    return lambda p: [call(p) for _ in range(100)]


CALLS = {
    "`board[point]`": (lambda p: p["board"][p["stone"]], lambda p: p["peer"].get(*p["stone"])),
    "`play`": (
        lambda p: p["board"].play(p["colour"], p["point"]),
        lambda p: p["peer"].copy().play(*p["point"], p["colour"]),
    ),
    "`liberties`": (
        lambda p: p["board"].liberties(p["stone"]),
        lambda p: peer_liberties(p["peer"], p["stone"]),
    ),
    "`legal_moves`": (
        lambda p: p["board"].legal_moves(p["colour"]),
        lambda p: peer_legal_moves(p["peer"], p["colour"]),
    ),
    "`from_array` with `ko`": (
        lambda p: Board.from_array(p["array"], ko=p["point"]),
        lambda p: boards.Board(p["peer"].side).apply_setup(
            *(zip(*(p["array"] == cell).nonzero(), strict=True) for cell in (1, -1)), []
        ),
    ),
    "`Game.from_moves`, to bytes": (save, peer_save),
}

sound = [game for game in games().values() if not game.warnings]
given = [p for p in map(prepared, sound[:: len(sound) // 20 + 1]) if p["board"][p["stone"]]]
rows = []
for name, calls in CALLS.items():
    ours, theirs = (median(times) * 1e4 for times in side_by_side(list(map(hundred, calls)), given))
    rows.append([name, f"{ours:,.2f} µs", f"{theirs:,.2f} µs", f"{theirs / ours:.1f}"])
table(["median", "goconnect", "sgfmill", "ratio"], *rows)

many = [given[0]["board"]] * 1000, [given[0]["board"].stones("b")[:2]] * 1000
((spent,),) = side_by_side([lambda _: batch.moves(*many)], [None])
print(f"`batch.moves` on a list of 1,000 Boards takes {spent * 1e3:.2f} µs for each.")
