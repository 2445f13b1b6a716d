import chardet
import pytest

from goconnect import GoConnectError, annotate_files, load

TEXTS = {
    "gbk": "黑棋在这里切断，白棋的两块棋就无法连接了，这是本局的关键。",  # noqa: RUF001
    "big5": "黑棋在這裡切斷，白棋的兩塊棋就無法連接了，此手有功",  # noqa: RUF001
    "shift_jis": "黒がここで切ると、白の二つの石はつながりません。評価の表",
    "euc_jp": "黒がここで切ると、白の二つの石はつながりません。",
    "cp949": "흑이 여기를 끊으면 백의 두 돌은 연결되지 않습니다.",
    "cp1252": "Coupe décisive \u2013 les pierres à gauche sont séparées.",
    "cp1251": "После этого разрезания белые камни уже не соединить.",
    "cp1250": "Białe kamienie są już rozdzielone, połączenie nie działa.",
}


def game(text, declared=None):
    return f"(;SZ[9]{f'CA[{declared}]' if declared else ''}C[{text}];B[cc];W[gg])"


@pytest.mark.parametrize("encoding", TEXTS)
@pytest.mark.parametrize("declared", ["right", None, "UTF-8", "nonsense"])
def test_legacy_encodings(encoding, declared):
    if declared != "right" and encoding in ("shift_jis", "cp1250") and chardet.__version__ < "6":
        pytest.skip("this chardet cannot tell that encoding from one sentence")
    data = game(TEXTS[encoding], encoding if declared == "right" else declared).encode(encoding)
    (loaded,) = load(data)
    assert (loaded.info["C"], len(loaded.moves)) == (TEXTS[encoding], 2)
    assert bool(loaded.warnings) == (declared != "right")
    assert loaded.to_sgf().startswith(b"(;CA[UTF-8]")
    assert TEXTS[encoding].encode() in loaded.to_sgf()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("declared", [None, "ISO-8859-1", "GB2312", "UTF-16"])
def test_unicode_whatever_is_declared(encoding, declared):
    assert load(game("黑 é", declared).encode(encoding))[0].info["C"] == "黑 é"


def test_a_cut_character_spoils_only_itself():
    (loaded,) = load(game("黑方白方X").encode().replace(b"X", b"\xe6\x96"))
    assert loaded.info["C"] == "黑方白方\ufffd"
    assert loaded.warnings


def test_files_joined_end_to_end():
    data = b"".join(game(TEXTS[name], name).encode(name) for name in ("gbk", "cp949"))
    assert [loaded.info["C"] for loaded in load(data)] == [TEXTS["gbk"], TEXTS["cp949"]]


def test_the_override_wins():
    (loaded,) = load(game("常昊", "Big5").encode("gbk"), encoding="gbk")
    assert (loaded.info["C"], loaded.warnings) == ("常昊", ())
    for name in ("klingon", "hex", 3):
        with pytest.raises(GoConnectError, match="unknown encoding"):
            load(b"(;)", encoding=name)


def test_latin_1_is_believed_unless_the_text_cannot_be_western():
    (western,) = load(game("Müller à Paris", "ISO-8859-1").encode("latin-1"))
    (chinese,) = load(game(TEXTS["gbk"], "ISO-8859-1").encode("gbk"))
    assert (western.info["C"], western.warnings) == ("Müller à Paris", ())
    assert chinese.info["C"] == TEXTS["gbk"]


@pytest.mark.parametrize("name", ["常昊", "黑"])
def test_a_short_name_gets_a_warning_that_names_the_option(name):
    assert "--encoding" in load(game(name).encode("gbk"))[0].warnings[0]


@pytest.mark.parametrize("text", ["Müller", "Müller à Paris", "ação"])
def test_latin_1_is_the_default_and_no_guess(text):
    (loaded,) = load(game(text).encode("latin-1"))
    assert (loaded.info["C"], loaded.warnings) == (text, ())


def test_a_declared_name_whose_bytes_happen_to_be_utf_8():
    assert load(game("谢谢", "GB2312").encode("gbk"))[0].info["C"] == "谢谢"


def test_a_file_with_bytes_that_cannot_be_decoded_is_never_replaced(tmp_path):
    (path := tmp_path / "a.sgf").write_bytes(data := game("黑方白方").encode() + b"(;C[\xe6\x96])")
    (result,) = annotate_files(path, in_place=True, fast=True, jobs=1)
    assert (path.read_bytes(), result.output.name) == (data, "a.annotated.sgf")
