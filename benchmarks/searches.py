"""The exhaustive searches against CP-SAT, which only has to prove the size, on one core."""

from itertools import combinations, product

from common import installed, seconds, table

from goconnect.theory import anticode, dispersion, search, search_plane, search_space
from goconnect.theory.shapes import dot

if not installed("ortools", "the comparison with CP-SAT"):
    raise SystemExit

from ortools.sat.python import cp_model


def is_beaten(sides, size, constrain):
    """Return whether CP-SAT finds an anticode of more than `size` points in the box."""
    model = cp_model.CpModel()
    has = {point: model.new_bool_var("") for point in product(*(range(s + 1) for s in sides))}
    if len(has) <= size:
        return False
    for axis, side in enumerate(sides):
        for end in (0, side):
            model.add_bool_or(var for point, var in has.items() if point[axis] == end)
    model.add(sum(has.values()) > size)
    constrain(model, has)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    return solver.solve(model) != cp_model.INFEASIBLE


def quadristance(d):
    def constrain(model, has):
        for four in combinations(has, 4):
            if dispersion(four) > d:
                model.add_bool_or(~has[point] for point in four)

    assert not any(
        is_beaten(box, anticode(d, order=4).size, constrain) for box in search_plane.boxes(d, 4)
    )


def space(d):
    directions = [u for u in product((-1, 0, 1), repeat=3) if any(u)]

    def constrain(model, has):
        reach = {u: model.new_int_var(-3 * d, 3 * d, "") for u in directions}
        for (point, var), u in product(has.items(), directions):
            model.add(reach[u] >= dot(u, point)).only_enforce_if(var)
        for group in (*combinations(directions, 2), *combinations(directions, 3)):
            if all(sorted(x for x in axis if x) == [-1, 1] for axis in zip(*group, strict=True)):
                model.add(sum(reach[u] for u in group) <= d)

    size = anticode(d, dim=3).size
    assert not any(is_beaten(box, size, constrain) for box in search_space.boxes(d))


rows = []
for name, peer, d, case in (
    ("quadristance", quadristance, 12, {"order": 4}),
    ("three dimensions", space, 7, {"dim": 3}),
):
    ours, theirs = seconds(search, d, runs=1, **case), seconds(peer, d, runs=1)
    rows.append([name, d, f"{ours:.1f} s", f"{theirs:.1f} s", f"{theirs / ours:.0f}"])
table(["search", "d", "goconnect, all shapes", "CP-SAT, size only", "times as fast"], *rows)
