from xml.etree import ElementTree

from goconnect import Board, connect, where
from goconnect.render.drawn import diagram_of
from goconnect.render.svg import diagram_svg
from goconnect.render.text import diagram_text

BOARD = Board((4, 2), black="A1 D1", white="B2")


def test_text_shows_stones_line_and_vital_points():
    assert str(connect(BOARD, "A1 D1")).splitlines()[:6] == [
        "Black connects A1 and D1 in 2 moves.",
        "",
        "    A  B  C  D",
        " 2  .  O  .  .  2",
        " 1 [X] !  ! [X] 1",
        "    A  B  C  D",
    ]


def test_text_shows_costs():
    assert " 2  2  O  2  2  2" in str(where(BOARD, "A1 D1", 2)).splitlines()


def test_text_from_users_stays_text():
    diagram = diagram_of(BOARD)._replace(headline='<script>&"\x1b[31m\x00')
    assert "\x1b" not in diagram_text(diagram)
    picture = ElementTree.fromstring(diagram_svg(diagram))
    assert not [element for element in picture.iter() if "script" in element.tag]
    assert '<script>&"' in "".join(picture.itertext())
