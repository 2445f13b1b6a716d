"""Reviewing a line other than the main one."""

import json
import re

import pytest
from runs import CUT, MOVES
from support import run

from goconnect import GoConnectError, analyse, annotate, annotate_files, load, strip

# The cut is in the third branch of the second fork.
FORKED = CUT.replace(b";W[ee]", b"(;B[aa])(;B[ab](;W[ia])(;W[ib]C[Mine.])(;W[ee]))(;B[ac])")
(GAME,) = load(FORKED)
# An undo near the end. Annotating the main line makes forks before it.
UNDONE = b"(;SZ[9]%s(;B[aa])(%s))" % (b"".join(MOVES[:28]), b"".join(MOVES[28:] + [b";B[]"] * 10))


def test_the_annotations_stand_on_that_line_and_the_branches_keep_their_order():
    done = annotate(GAME, fast=True, variation=[2, 3])
    assert (done.moves, strip(done)) == (GAME.moves, GAME)
    assert re.search(rb"B\[aa\].*B\[ab\].*W\[ib\].*W\[ee\]\s*TR.*B\[ac\]", done.to_sgf(), re.S)
    assert done.variation(2, 3).moves == GAME.variation(2, 3).moves
    assert "Variation 2.3 was reviewed" in done.info["C"]
    assert "Move 2: White's E5 parts" in done.info["C"]
    assert annotate(done, fast=True, variation=[2, 3, 1]) == done
    assert annotate(done, fast=True, variation=[1]) == annotate(GAME, fast=True)
    (unrecorded,) = load(re.sub(rb"GOCONNECT\[.*?\]", b"", done.to_sgf()))
    assert annotate(unrecorded, fast=True, variation=[2, 3]) == done


def test_the_review_is_that_of_the_line():
    told = analyse(GAME, fast=True, variation=(2, 3)).to_dict()
    assert told == analyse(GAME.variation(2, 3), fast=True).to_dict()


def test_json_says_which_line_was_reviewed():
    for words, line in (([], []), (["--variation", "2.3"], [2, 3])):
        done = run("annotate", "-", "--fast", "--json", *words, input=FORKED)
        assert json.loads(done.stdout)["variation"] == line


def test_the_advice_to_choose_a_variation_works_on_the_annotated_file(tmp_path):
    (path := tmp_path / "a.sgf").write_bytes(UNDONE)
    words = "annotate", path, "--in-place", "--fast", "--all"
    for again in ([], ["--force"]):
        assert "--variation 2 reviews it" in run(*words, *again).stderr
    assert path.read_bytes().count(b"(") > 5
    assert "--variation" not in run(*words, "--variation", "2").stderr
    assert load(path) == [annotate(load(UNDONE)[0], fast=True, every_move=True, variation=[2])]
    assert "finished already" in run(*words, "--variation", "2").stdout


def test_a_game_without_that_variation_is_left_as_it_is(tmp_path):
    (path := tmp_path / "a.sgf").write_bytes(FORKED + CUT)
    for status in ("done", "skipped"):
        (result,) = annotate_files(path, fast=True, variation=[2, 3], jobs=1)
        assert (result.status, len(result.warnings)) == (status, 1)
        assert result.warnings[0].startswith("game 2: left as it is: there is no variation 2.3")
    assert load(result.output) == [annotate(GAME, fast=True, variation=[2, 3]), *load(CUT)]


@pytest.mark.parametrize("variation", [[4], [0], "2", 2, None, [1.5]])
def test_a_bad_variation(variation):
    with pytest.raises(GoConnectError) as error:
        annotate(GAME, fast=True, variation=variation)
    assert error.value.field == "variation"
