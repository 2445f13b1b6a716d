"""Who is meant by a name."""

import pytest

from goconnect import load
from goconnect.base.colours import BLACK, WHITE
from goconnect.review.facts.players import NoSuchPlayer, colours_of, name_of
from goconnect.sgf.game import record_of


def header(name, value):
    value = value.replace("]", "\\]")
    return record_of(load(f"(;CA[UTF-8]{name}[{value}])".encode())[0])


@pytest.mark.parametrize(
    ("wanted", "name"),
    [
        ("HERON", "heron"),
        ("heron", "Grey Heron"),
        ("heron", "G.Heron, 3k"),
        ("Mika", "Mika(1510)"),
        ("Mika (1523)", "Mika (1510)"),
        ("井山", "井山裕太"),
    ],
)
def test_a_name_or_one_word_of_it_finds_the_player(wanted, name):
    assert colours_of(wanted, header("PB", name)) == (BLACK,)


@pytest.mark.parametrize(
    "name",
    ["heron7", "7heron", "heron_2", "heron-bot", "heron.2", "herons", "heroné", "heron7 (1500)"],
)
def test_a_longer_name_is_someone_else(name):
    with pytest.raises(NoSuchPlayer):
        colours_of("heron", header("PB", name))


@pytest.mark.parametrize(
    ("name", "person"),
    [
        *(
            (f"Mika{rating}", "Mika")
            for rating in (" (1510)", "(987?)", " [3k]", " (2 dan)", "(5段)")
        ),
        *((name, name) for name in ("Mika (Oulu)", "Mika (2)", "Mika 1510", "(1510)")),
    ],
)
def test_a_rating_is_no_part_of_a_name(name, person):
    assert name_of(header("PB", name), BLACK) == person


def test_a_rating_tells_two_players_of_one_name_apart():
    record = record_of(load(b"(;PB[GnuGo (5k)]PW[GnuGo (9k)])")[0])
    found = [colours_of(name, record) for name in ("GnuGo (5k)", "gnugo (9K)", "9k", "GnuGo")]
    assert found == [(BLACK,), (WHITE,), (WHITE,), (BLACK, WHITE)]


@pytest.mark.parametrize(
    ("wanted", "name"),
    [
        ("heron", "heron鹭"),
        ("heron", "鹭heron"),
        ("heron", "heron@kgs"),
        ("さくら", "さくらんぼ"),
        ("흑돌", "흑돌이"),
        ("井山", "井山@kgs"),
    ],
)
def test_a_longer_account_in_any_script_is_someone_else(wanted, name):
    with pytest.raises(NoSuchPlayer):
        colours_of(wanted, header("PB", name))
