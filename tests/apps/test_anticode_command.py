import json
from xml.etree import ElementTree

from support import run


def test_text():
    lines = run("anticode", 2, "--centres", "(0, 0), (1, 0)").stdout.splitlines()
    assert "8 points (proved: Theorem 8)" in lines[0]
    assert lines[-3:] == [". # # .", "# @ @ #", ". # # ."]


def test_search_json_and_picture(tmp_path):
    done = run("anticode", 4, "--dim", 3, "--search", "--json", "-o", tmp_path / "x.svg")
    assert [len(shape["points"]) for shape in json.loads(done.stdout)["shapes"]] == [12, 12]
    assert "z = 1" in "".join(ElementTree.parse(tmp_path / "x.svg").getroot().itertext())


def test_a_huge_one_answers_but_is_not_drawn(tmp_path):
    assert "285715142858 points" in run("anticode", 10**6).stdout
    assert run("anticode", 10**6, "-o", tmp_path / "x.svg").returncode == 2


def test_the_picture_goes_to_standard_output():
    assert run("anticode", 4, "-o", "-").stdout.startswith("<svg")
    assert run("anticode", 4, "-o", "-", "--json").returncode == 2
