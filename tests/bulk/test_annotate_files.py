import gzip

import pytest
from runs import CUT, DONE, GIB, fill, statuses, tree
from support import tarred, zipped

from goconnect import GoConnectError, annotate_files, load
from goconnect.bulk import jobs, work


def test_a_folder_of_every_kind_and_its_second_run(tmp_path):
    files = {"a.sgf": CUT, "a.gib": GIB, "b/c.sgf.gz": gzip.compress(CUT), "bad.sgf": b"(;B["}
    files |= {
        "._a.sgf": b"\0\5",
        "d.zip": zipped({"e/f.sgf": CUT}),
        "photos.zip": zipped({"x": b""}),
    }
    fill(tmp_path, files)
    names = ["a.sgf", "a.gib", "c.sgf.gz", "f.sgf"]
    for status in ("done", "skipped"):
        assert statuses(tmp_path, executor=None) == dict.fromkeys(names, status) | {
            "bad.sgf": "failed"
        }
    made = {name: data for name, data in tree(tmp_path).items() if name not in files}
    assert load(made.pop("a.gib.annotated.sgf"))[0].moves == load(GIB)[0].moves
    outputs = ["a.annotated.sgf", "b/c.annotated.sgf", "d.annotated/e/f.annotated.sgf"]
    assert made == dict.fromkeys(outputs, DONE)


def test_in_place_replaces_only_plain_sgf_and_skips_the_same_work(tmp_path):
    others = {"b.gib": GIB, "c.sgf": gzip.compress(CUT), "d.tar": tarred({"e.sgf": CUT})}
    fill(tmp_path, {"a.sgf": CUT} | others)
    assert set(statuses(tmp_path, in_place=True).values()) == {"done"}
    after = tree(tmp_path)
    assert (others | {"a.sgf": DONE, "c.annotated.sgf": DONE}).items() <= after.items()
    assert set(statuses(tmp_path, in_place=True).values()) == {"skipped"}
    assert tree(tmp_path) == after
    assert statuses(tmp_path, in_place=True, every_move=True)["a.sgf"] == "done"
    assert statuses(tmp_path / "b.gib", tmp_path / "b.gib", force=True) == {"b.gib": "failed"}


def test_an_output_that_is_not_ours_is_neither_replaced_nor_called_finished(tmp_path):
    fill(tmp_path, {"in/a.sgf": CUT, "out/a.sgf": b"mine"})
    assert statuses(tmp_path / "in", tmp_path / "out") == {"a.sgf": "failed"}
    assert tree(tmp_path / "out") == {"a.sgf": b"mine"}


def test_only_the_output_of_the_same_games_counts_as_finished(tmp_path):
    other = CUT.replace(b"W[ee]", b"W[aa]")
    fill(tmp_path, {"x/a.sgf": CUT, "y/a.sgf": other, "z/a.sgf": other * 2, "copy/a.sgf": DONE})
    found = [statuses(tmp_path / folder, tmp_path / "out")["a.sgf"] for folder in "xxyz"]
    assert found == ["done", "skipped", "failed", "failed"]
    assert tree(tmp_path / "out") == {"a.sgf": DONE}
    assert statuses(tmp_path / "out", tmp_path / "copy", strip=True) == {"a.sgf": "done"}
    assert load(tmp_path / "copy/a.sgf") == load(CUT)


def test_annotating_stripping_and_annotating_a_servers_record_in_place(tmp_path):
    fill(tmp_path, {"b.gib": GIB})
    for strip in (False, True, False):
        assert "failed" not in statuses(tmp_path, in_place=True, strip=strip).values()
    assert sorted(tree(tmp_path)) == ["b.annotated.sgf", "b.gib"]


def test_an_archive_beside_its_unpacked_folder(tmp_path):
    packed = zipped({"@@@@.sgf": CUT, "a.annotated.sgf": DONE}).replace(
        b"@@@@", "围棋".encode("gbk")
    )
    fill(tmp_path / "in", {"g.zip": packed, "g/围棋.sgf": CUT})
    statuses(tmp_path / "in", tmp_path / "out")
    assert tree(tmp_path / "out") == {"g.zip/围棋.sgf": DONE, "g/围棋.sgf": DONE}


def test_a_file_is_not_replaced_by_one_too_large_to_read(tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "MOST_BYTES", 200)
    fill(tmp_path, {"a.sgf": CUT})
    assert statuses(tmp_path, in_place=True) == {"a.sgf": "failed"}
    assert tree(tmp_path) == {"a.sgf": CUT}


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_no_member_is_written_outside_the_output_folder(pack, tmp_path):
    names = ["../../a.sgf", f"{tmp_path}/b.sgf", "..\\..\\c.sgf", "C:/d.sgf", "x/../../e.sgf"]
    fill(tmp_path, {"in/x.zip": pack(dict.fromkeys(names, CUT))})
    assert list(statuses(tmp_path / "in", tmp_path / "deep/out").values()) == ["done"] * 5
    assert len(tree(tmp_path / "deep/out/x")) == len(tree(tmp_path)) - 1 == 5


def test_a_bad_game_stays_in_its_collection(tmp_path):
    bad = b"(;SZ[9]  ;W[cundefined])"
    fill(tmp_path, {"a.sgf": CUT[:-1] + b"\n" + CUT + bad + CUT})
    (result,) = annotate_files(tmp_path / "a.sgf", in_place=True, fast=True)
    assert tree(tmp_path) == {"a.sgf": DONE * 2 + bad + b"\n" + DONE}
    assert "game 3: left as it is" in result.warnings[-1]


def test_an_output_that_cannot_be_written_is_reported_before_any_work(tmp_path, monkeypatch):
    monkeypatch.setattr(work, "study", None)
    fill(tmp_path, {"in/x/a.sgf": CUT, "out/x": b""})
    with pytest.raises(GoConnectError, match=r"cannot write .*Not a directory"):
        annotate_files(tmp_path / "in", tmp_path / "out/x/y")
    (result,) = annotate_files(tmp_path / "in", tmp_path / "out")
    assert "cannot write" in result.reason


def test_results_come_before_the_run_ends(tmp_path):
    fill(tmp_path, {f"{n:02}.sgf": CUT for n in range(20)})
    first = next(annotate_files(tmp_path, fast=True, jobs=1))
    assert first.output.read_bytes() == DONE
    assert len(tree(tmp_path)) == 21
