import pytest

from goconnect import load
from goconnect.sgf.conditions import komi_of, rules_named
from goconnect.sgf.game import record_of

FOX = "AP[GNU Go:3.8]AP[foxwq]"


@pytest.mark.parametrize(
    ("root", "komi"),
    [
        (FOX + "KM[50]HA[2]RU[Japanese]", 0.5),
        (FOX + "KM[50]HA[2]RU[Chinese]", 0.5),
        (FOX + "KM[350]RU[Chinese]", 7),
        (FOX + "KM[375]RU[Chinese]", 7.5),
        (FOX + "KM[325]RU[Japanese]", 6.5),
        (FOX + "KM[350]RU[Japanese]", 3.5),
        (FOX + "KM[650]RU[Japanese]", 6.5),
        (FOX + "KM[750]RU[Chinese]", 7.5),
        (FOX + "KM[7.5]RU[Chinese]", 7.5),
        (FOX + "KM[0]HA[1]", 0),
        ("KM[350]", 7),
        ("KM[550]", 5.5),
        ("KM[50]", 50),
        ("KM[50]HA[0]", 50),
        ("AP[Sabaki:0.52]KM[50]HA[2]", 0.5),
        ("KM[-50]HA[9]", -50),
        ("KM[3.5]RU[Chinese]", 3.5),
        ("KM[2.75]", 5.5),
        ("KM[3¾]", 7.5),
        ("KM[3又3/4子]", 7.5),
        ("KM[6目半]", 6.5),
        ("KM[ 6,50 points]", 6.5),
        ("KM[-.5]", -0.5),
        ("KM[nan]", None),
        ("KM[1e9]", None),
        ("KM[99999]", None),
        ("", None),
    ],
)
def test_komi(root, komi):
    assert komi_of(record_of(load(f"(;{root})".encode())[0])) == komi


@pytest.mark.parametrize(
    ("names", "rules"),
    [
        ("French,BGA,AGA,American Go Association,AGA (area)", ("aga", False)),
        ("Chinese,cn,chinese-ogs,中国规则,koSIMPLEscoreAREAtaxNONEsui0", ("chinese", False)),
        ("Japanese,JP,日本,koSIMPLEscoreTERRITORYtaxSEKIsui0", ("japanese", False)),
        ("Korean,한국", ("korean", False)),
        ("Old Chinese,stone_scoring", ("stone-scoring", False)),
        ("GOE,Ing,Ing's SST,应氏", ("chinese", True)),
        ("NZ,New Zealand,new_zealand", ("new-zealand", True)),
        ("Tromp-Taylor,koPOSITIONALscoreAREAtaxNONEsui1", ("tromp-taylor", True)),
        (",?,Nagano,teaching", None),
    ],
)
def test_rules(names, rules):
    assert {rules_named(name) for name in names.split(",")} == {rules}
