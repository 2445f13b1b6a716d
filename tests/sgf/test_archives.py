import bz2
import contextlib
import gzip
import lzma

import pytest
from support import tarred, zipped

from goconnect import GoConnectError, load
from goconnect.sgf import archives

ONE, TWO = b"(;SZ[9];B[aa])", b"(;SZ[5]C[\xe9];W[bb])"
FILES = {
    "a/one.sgf": ONE,
    "a/._one.sgf": b"\0\5",
    "notes.txt": ONE,
    "two.SGF.gz": gzip.compress(TWO),
}
PACKED = {
    "gzip": gzip.compress(ONE) + gzip.compress(TWO),
    "bzip2": bz2.compress(ONE + TWO),
    "xz": lzma.compress(ONE + TWO),
    "zip": zipped(FILES),
    "tar": tarred(FILES),
    "tar.xz": lzma.compress(tarred(FILES)),
    "zip in zip": zipped({"inner.zip": zipped(FILES)}),
}


@pytest.mark.parametrize("kind", PACKED)
def test_every_kind(kind):
    assert load(PACKED[kind]) == load(ONE + TWO)


@pytest.mark.parametrize("kind", PACKED)
def test_damage_gets_no_other_error(kind):
    data, refused = PACKED[kind], 0
    for place in range(4, min(len(data), 600), 7):
        for damaged in (data[:place], data[:place] + b"\xff" + data[place + 1 :]):
            refused += 1
            with contextlib.suppress(GoConnectError):
                refused -= bool(load(damaged))
    assert refused


def test_the_limit_is_on_all_that_is_unpacked(monkeypatch):
    monkeypatch.setattr(archives, "MOST_BYTES", 31_000)
    large = ONE + b" " * 12_000
    assert len(load(gzip.compress(tarred({"a.sgf": large, "b.sgf": large})))) == 2
    for data in (
        gzip.compress(large * 3),
        bz2.compress(large * 3),
        lzma.compress(large * 3),
        zipped({f"{n}.sgf": large for n in range(3)}),
        tarred({f"{n}.sgf.gz": gzip.compress(large) for n in range(3)}),
    ):
        with pytest.raises(GoConnectError, match="unpacked, it passes the limit"):
            load(data)


def test_a_bad_member_is_named_and_blocks_no_other():
    bad, cut, good = load(zipped({"bad.sgf": b"", "cut.sgf.gz": PACKED["gzip"][:20], "a.sgf": ONE}))
    assert "cut.sgf.gz: the gzip data is damaged" in cut.warnings[0]
    assert "SGF data/bad.sgf, line 1: no game found" in bad.warnings[0]
    assert [good] == load(ONE)
    with pytest.raises(GoConnectError, match="holds no SGF"):
        load(zipped({"notes.txt": b""}))
