"""A rerun does exactly the missing work, and replaces nothing of the user's."""

import gzip
import json
import re

import pytest
from runs import GIB, MOVES, fill, fresh, game, tree, watch
from support import LEFT_OPEN, ROOT, SAMPLES, fake_katago, needs_c, run, zipped

from goconnect import annotate_files, load
from goconnect.bulk import jobs

THREE = game(1) + game(2) + game(3)
LAST_MOVE = re.compile(rb"(;[BW]\[..\])\)\n")

# For each way to run: the source's name, how it is packed, the options, and the output's name.
PLACES = {
    "beside": ("a.sgf", bytes, {}, "a.annotated.sgf"),
    "folder": ("a.sgf", bytes, {"output": "out"}, "out/a.sgf"),
    "file": ("a.sgf", bytes, {"output": "b.sgf"}, "b.sgf"),
    "packed": ("a.sgf.gz", gzip.compress, {"in_place": True}, "a.annotated.sgf"),
    "member": ("a.zip", lambda data: zipped({"m.sgf": data}), {"output": "out"}, "out/a/m.sgf"),
}


class Place:
    def __init__(self, folder, monkeypatch, way="beside"):
        monkeypatch.chdir(folder)
        name, self.pack, self.options, output = PLACES[way]
        self.source, self.output = folder / name, folder / output
        self.reviewed = watch(monkeypatch, with_store=False)

    def run(self, data=None, **options):
        """Return the status, and the games that were reviewed."""
        if data:
            self.source.write_bytes(self.pack(data))
        self.reviewed.clear()
        (self.result,) = annotate_files(self.source, **{"fast": True} | self.options | options)
        return self.result.status, self.reviewed

    def edit(self, old, new):
        data = self.output.read_bytes()
        assert old in data
        self.output.write_bytes(data := data.replace(old, new, 1))
        return data


@pytest.fixture
def place(tmp_path, monkeypatch):
    return Place(tmp_path, monkeypatch)


@pytest.mark.parametrize("way", PLACES)
def test_only_the_games_that_are_new_or_changed_are_reviewed(way, tmp_path, monkeypatch):
    place = Place(tmp_path, monkeypatch, way)
    assert place.run(THREE) == ("done", [1, 2, 3])
    assert place.run() == ("skipped", [])
    for data, reviewed in (
        (game(1) + game(2, 20) + game(3), [2]),
        (game(4) + game(1) + game(2, 20) + game(3) + game(5), [4, 5]),
        (game(1) + game(2, 20) + game(3) + game(4) + game(5), []),
    ):
        assert place.run(data) == ("done", reviewed)
        assert place.output.read_bytes() == fresh(data)


@pytest.mark.parametrize(
    "changed",
    [
        game(2).replace(b"PB[b2]", b"PB[someone]KM[0.5]"),
        LAST_MOVE.sub(rb";B[aa])", game(2)),
        game(2, 9),
        LAST_MOVE.sub(rb"\1C[New words.])", game(2)),
        LAST_MOVE.sub(rb"(\1C[Old words.])(;B[aa]))", game(2)),
    ],
)
@pytest.mark.parametrize("others", [b"", game(3)])
def test_a_game_that_was_edited_in_the_source_is_done_again(place, changed, others):
    commented = b"words" in changed
    place.run(LAST_MOVE.sub(rb"\1" + b"C[Old words.]" * commented + b")", game(2)) + others)
    assert place.run(changed + others) == ("done", [2])
    assert place.output.read_bytes() == fresh(changed + others)


def test_a_game_that_takes_the_place_of_another_in_a_collection(place):
    place.run(THREE)
    assert place.run(data := game(1) + game(20) + game(3)) == ("done", [20])
    assert place.output.read_bytes() == fresh(data)


@pytest.mark.parametrize("in_place", [False, True])
def test_other_options_and_another_edition_are_other_work(place, in_place, monkeypatch):
    place.run(game(1), in_place=in_place)
    choices = [{"every_move": True}, {"track": "A1 B2"}, {"player": "b"}, {}]
    for options in choices:
        assert place.run(in_place=in_place, **options) == ("done", [1])
        assert place.run(in_place=in_place, **options) == ("skipped", [])
    monkeypatch.setattr("goconnect.review.annotation._EDITION", 99)
    assert place.run(in_place=in_place) == ("done", [1])
    assert place.run(in_place=in_place, force=True) == ("done", [1])


@needs_c
def test_a_full_run_after_a_fast_one_and_another_katago(place):
    place.run(LEFT_OPEN)
    for katago in (None, fake_katago("E5", "D5"), fake_katago("E5", "D5,D4")):
        assert place.run(fast=False, katago=katago) == ("done", [0])
        assert place.run(fast=False, katago=katago) == ("skipped", [])


def test_in_place_a_corrected_header_is_work_and_a_comment_is_not(place):
    place.output = place.source
    place.run(THREE, in_place=True)
    place.edit(b"Mistakes (goconnect)", b"Mine.\n\nMistakes (goconnect)")
    assert place.run(in_place=True) == ("skipped", [])
    data = place.edit(b"PB[b2]", b"PB[b2]BR[9p]")
    assert place.run(in_place=True) == ("done", [2])
    origin = re.compile(rb"from:\w+")
    assert origin.findall(now := place.source.read_bytes()) == origin.findall(data)
    before, anew = (load(origin.sub(b"", each)) for each in (data, fresh(data)))
    assert load(origin.sub(b"", now)) == [before[0], *anew[1:]]


def test_a_servers_record_that_has_changed(place):
    place.run(GIB)
    assert place.run() == ("skipped", [])
    assert place.run(data := GIB.replace(b"\\GE", b"STO 0 3 2 9 9\n\\GE")) == ("done", [0])
    assert place.output.read_bytes() == fresh(data)


EDITS = [
    (b"C[Mistakes", b"C[Mine.\n\nMistakes"),
    (b"Mistakes are not", b"I doubt that they are not"),
    (b"PW[w1]", b"PW[w1]TR[aa]"),
    (b"PW[w1]", b"PW[Her real name]"),
    (b")\n(;", b"(;B[aa])(;B[bb]))\n(;"),
]


@pytest.mark.parametrize("edit", EDITS)
def test_an_edited_output_is_finished_and_is_replaced_only_by_force(place, edit):
    place.run(game(1, 2) + game(2))
    edited = place.edit(*edit)
    assert place.run() == ("skipped", [])
    assert place.run(every_move=True) == ("failed", [])
    assert "its game 1 has been edited" in place.result.reason
    assert place.run(game(1, 3) + game(2)) == ("failed", [])
    assert place.output.read_bytes() == edited
    assert place.run(force=True) == ("done", [1, 2])


def test_edits_and_notes_outside_the_games_stay_when_a_game_is_added(place):
    place.run(game(1) + game(2))
    place.output.write_bytes(edited := b"My notes\n" + place.edit(*EDITS[0]))
    assert place.run(THREE) == ("done", [3])
    assert place.output.read_bytes() == edited + fresh(game(3))


def test_an_output_that_an_editor_has_only_saved_is_not_edited(place):
    place.run(game(1))
    place.edit(b"PB[b1]PW[w1]", b"AP[Editor:1]PW[w\\1]\r\nPB[b1]ST[2]")
    assert place.run(every_move=True) == ("done", [1])


@pytest.mark.parametrize("own", [b"", b"C[Theirs.]"])
def test_an_edited_output_that_was_then_annotated_in_place(place, own):
    place.run(game(1).replace(b"PW[w1]", b"PW[w1]" + own))
    place.edit(b"Mistakes (go", b"Mine.\n\nMistakes (go")
    list(annotate_files(place.output, in_place=True, fast=True, every_move=True))
    assert place.run(every_move=True) == ("skipped", [])
    assert place.run() == ("failed", [])
    assert b"Mine." in place.output.read_bytes()


@pytest.mark.parametrize("how", [{"in_place": True}, {"output": "a.annotated.sgf", "force": True}])
@pytest.mark.parametrize("released", [False, True])
def test_annotating_an_output_in_place_does_not_hide_its_edits(place, how, released):
    place.run(source := game(1).replace(b"PW[w1]", b"PW[w1]C[Old words.]"))
    if released:
        place.output.write_bytes(re.sub(rb" from:\w+", b"", place.output.read_bytes()))
    place.edit(b"Old words.", b"My wording.")
    place.edit(b"PW[w1]", b"PW[w1]RO[3]TE[1]")
    assert [each.status for each in annotate_files(place.output, fast=True, **how)] == ["done"]
    renewed = place.output.read_bytes()
    assert place.run() == ("failed" if released else "skipped", [])
    assert place.run(every_move=True) == ("failed", [])
    assert place.run(source.replace(b"PB[b1]", b"PB[other]")) == ("failed", [])
    assert place.output.read_bytes() == renewed


@pytest.mark.parametrize(
    ("first", "then"),
    [
        (game(1), game(20)),
        (game(1), game(2)),
        (THREE, game(1) + game(3)),
        (THREE, game(2) + game(3) + game(4)),
        (THREE, game(1) + game(19) + game(20)),
    ],
)
def test_an_output_with_a_game_that_the_source_lacks_stays(place, first, then):
    place.run(first)
    assert place.run(then) == ("failed", [])
    assert "holds other games" in place.result.reason
    assert place.output.read_bytes() == fresh(first)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (game(1, 6), "is no output of this command"),
        (fresh(game(1))[:150] + b"GOCONNECT[", "cannot be read"),
        (fresh(game(1)).replace(b"GOCONNECT[2", b"GOCONNECT[3"), "newer goconnect"),
    ],
)
def test_an_output_that_is_not_understood_stays(place, data, cause):
    place.output.write_bytes(data)
    assert place.run(game(1)) == ("failed", [])
    assert (cause in place.result.reason, place.output.read_bytes()) == (True, data)


@pytest.mark.parametrize("stored", ["format-1.sgf", "format-2.sgf"])
def test_an_earlier_releases_output_is_renewed_unless_it_was_edited(place, stored):
    source = (SAMPLES / "game-9x9.sgf").read_bytes()
    place.output.write_bytes(old := (ROOT / "tests/review" / stored).read_bytes())
    edited = place.edit(b"C[", b"C[Mine.\n\n")
    assert (place.run(source), place.output.read_bytes()) == (("failed", []), edited)
    place.output.write_bytes(old)
    assert (place.run(source), place.output.read_bytes()) == (("done", [0]), fresh(source))


def test_a_game_that_cannot_be_read_is_no_work_until_it_is_mended(place):
    bad = game(2).replace(b")", b";B[zy])")
    place.run(game(1) + bad + game(3))
    assert place.run() == ("skipped", [])
    assert "game 2: left as it is" in place.result.warnings[0]
    assert place.run(THREE) == ("done", [2])
    assert place.output.read_bytes() == fresh(THREE)


def test_keeping_to_one_player_leaves_the_other_games_their_reviews(place):
    place.run(THREE)
    assert place.run(player="b2") == ("done", [2])
    assert place.run(player="b2") == ("skipped", [])
    assert place.result.warnings == ("left as they are: 2 games without that player",)
    assert place.output.read_bytes() == fresh(game(1)) + fresh(game(2), player="b") + fresh(game(3))


def test_a_changed_game_that_is_passed_over_keeps_its_review_with_a_warning(place):
    place.run(game(1) + game(2))
    data = game(1) + game(2).replace(b"PB[b2]", b"PB[b2]KM[0.5]")
    for outcome in (("done", [1]), ("skipped", [])):
        assert place.run(data, player="b1") == outcome
        assert place.result.warnings[0].startswith("game 2: it has changed but is not reviewed")
        assert place.output.read_bytes() == fresh(game(1), player="b") + fresh(game(2))
    assert place.run() == ("done", [1, 2])
    assert (place.output.read_bytes(), place.result.warnings) == (fresh(data), ())


@pytest.mark.parametrize("in_place", [False, True])
def test_a_review_of_a_variation_stays_unless_another_line_is_given(place, in_place):
    data = game(1, 2).replace(b")", b"(;B[aa])(;B[ab])(%s))" % b"".join(MOVES[3:20]))
    output = place.source if in_place else place.output
    place.run(data, variation=[3], in_place=in_place)
    assert place.run(in_place=in_place) == ("skipped", [])
    assert "a review of a variation, which is kept" in place.result.warnings[0]
    assert output.read_bytes() == fresh(data, variation=[3])
    assert place.run(in_place=in_place, variation=[1]) == ("done", [1])
    assert output.read_bytes() == fresh(data)


def test_a_whole_name_in_any_game_of_a_run_rules_out_longer_names(tmp_path, monkeypatch):
    def reviews(path):
        reviewed.clear()
        list(annotate_files(path, fast=True, player="heron"))
        return reviewed

    reviewed = watch(monkeypatch, with_store=False)
    bot, own = game(1).replace(b"b1", b"heron bot"), game(2).replace(b"w2", b"Heron [3k\\]")
    fill(tmp_path, {"a.sgf": bot, "b.zip": zipped({"c.sgf": bot + own})})
    assert reviews(tmp_path) == [2]
    assert reviews(tmp_path) == []
    assert reviews(tmp_path / "a.sgf") == [1]


def test_stripping_again_follows_the_source(place):
    place.output = place.source.with_name("a.stripped.sgf")
    assert place.run(fresh(game(1)), strip=True)[0] == "done"
    assert (place.run(strip=True)[0], place.result.warnings) == ("skipped", ())
    assert place.run(fresh(THREE), strip=True)[0] == "done"
    assert load(place.output) == load(THREE)


@pytest.mark.parametrize("in_place", [False, True])
def test_a_file_that_is_saved_during_the_run_is_not_replaced(place, in_place, monkeypatch):
    place.run(game(1), in_place=in_place)
    target, sgf = place.source if in_place else place.output, jobs.Job.sgf
    monkeypatch.setattr(jobs.Job, "sgf", lambda job: target.write_bytes(b"mine") and sgf(job))
    assert place.run(in_place=in_place, every_move=True) == ("failed", [1])
    assert ("changed during the run" in place.result.reason, target.read_bytes()) == (True, b"mine")


def test_json_of_a_finished_output_leaves_it_alone(place):
    place.run(THREE)
    edited = place.edit(*EDITS[0])
    done = run("annotate", "a.sgf", "-o", place.output, "--fast", "--json")
    assert [json.loads(line)["game"] for line in done.stdout.splitlines()] == [1, 2, 3]
    assert place.output.read_bytes() == edited


@needs_c
@pytest.mark.parametrize("where", [[], ["--in-place"], ["-o", "../out"]])
def test_the_summary_covers_the_games_that_were_finished_before(where, tmp_path, monkeypatch):
    reviewed, folder = watch(monkeypatch, with_store=False), tmp_path / "in"
    command = "annotate", ".", "--katago", fake_katago("E5", "D5,D4"), *where
    fill(folder, {"a.sgf": LEFT_OPEN * 2, "b.zip": zipped({"c.sgf": LEFT_OPEN})})
    run(*command, cwd=folder)
    fill(folder, {"d.sgf": LEFT_OPEN.replace(b"PB[kyu]", b"PB[kyu (1510)]")})
    second, before = run(*command, cwd=folder), tree(tmp_path)
    assert second.stdout.startswith("kyu: 4 mistakes in 4 games, about 96 points in all.")
    assert second.stderr == "1 file done, 0 failed, 2 skipped as already finished.\n"
    assert (run(*command, cwd=folder).stdout, len(reviewed)) == (second.stdout, 4)
    assert (run(*command, "--force", cwd=folder).stdout, tree(tmp_path)) == (second.stdout, before)
