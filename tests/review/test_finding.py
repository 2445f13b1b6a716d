"""--katago auto, and a network's path, on installations that are made up in a folder."""

import json
import os
import shlex
import sys
from pathlib import Path

import pytest
from support import LEFT_OPEN, fake_katago, needs_c, run

from goconnect import GoConnectError, analyse, load
from goconnect.solvers.evaluation.katago import finding

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-in is a shell script")
KATRAIN = ".local/lib/python3.12/site-packages/katrain"


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Return a function that makes files in a home folder, outside which nothing is found."""
    for name in ("_PREFIXES", "_KATRAINS"):
        monkeypatch.setattr(finding, name, [p for p in getattr(finding, name) if p[0] == "~"])
    for name in ("CONDA_PREFIX", "HOMEBREW_PREFIX", "XDG_CACHE_HOME"):
        monkeypatch.delenv(name, raising=False)
    home = tmp_path / "a home"
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("PATH", str(home / "bin"))
    monkeypatch.setattr(sys, "prefix", str(tmp_path))

    def make(*names):
        for path in (home / name for name in names):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(f"#!/bin/sh\nexec {fake_katago('E5', 'D5,D4')}\n")
            path.chmod(0o755)
        return [str(home / name) for name in names]

    return make


@pytest.mark.parametrize(
    "names",
    [
        ["bin/katago", "bin/default_model.bin.gz"],
        [".linuxbrew/bin/katago", ".linuxbrew/share/katago/g170e-b20c256x2-s1.bin.gz"],
        ["miniforge3/envs/go/bin/katago", "miniforge3/envs/go/var/katago/weights/b28c512.bin.gz"],
        [f"{KATRAIN}/KataGo/{finding._bundled()}", f"{KATRAIN}/models/kata1-b18c384nbt.bin.gz"],
        ["miniconda3/bin/katago", "miniconda3/Library/var/weights/b18c384.bin.gz"],
        *(
            [f"{folder}/KataGo/{finding._bundled()}", f"{folder}/models/b18c384.bin.gz"]
            for folder in (
                ".local/pipx/venvs/katrain/lib/python3.12/site-packages/katrain",
                "Library/Application Support/pipx/venvs/katrain/lib/python3/site-packages/katrain",
                "pipx/venvs/katrain/Lib/site-packages/katrain",
            )
        ),
        [".katrain/katago-v1.16.0-eigenavx2", ".katrain/kata1-b40c256.bin.gz"],
    ],
)
def test_each_kind_of_installation_is_found(names, install):
    program, network = install(*names)
    first, mode, _, configuration, _, model, *more = shlex.split(finding.command_for("auto"))
    assert (first, mode, model) == (program, "analysis", network)
    assert os.path.isfile(configuration)
    assert (" ".join(more).endswith("a home/.katrain")) == ("katrain" in names[0])


def test_the_smallest_network_that_is_large_enough(install):
    others = "b28c512nbt", "b6c96", "b10c384nbt-humanv0"
    *_, wanted = install(
        "bin/katago", *(f".katrain/{n}.bin.gz" for n in (*others, "g170e-b15c192"))
    )
    assert shlex.split(finding.command_for("auto"))[-1] == wanted


def test_katrains_settings_are_followed_unless_damaged(install):
    program, network, settings = install("x/engine", "x/y/net.bin.gz", ".katrain/config.json")
    with pytest.raises(GoConnectError, match=r"found no KataGo: install it with .* on the PATH"):
        finding.command_for("auto")
    with open(settings, "w") as file:
        json.dump({"engine": {"katago": program, "model": network}}, file)
    assert shlex.split(finding.command_for("auto"))[::5] == [program, network]


def test_what_is_missing_is_named(install):
    install("bin/katago")
    with pytest.raises(
        GoConnectError, match=r"but no network: get one from https://katagotraining"
    ):
        finding.command_for("auto")
    with pytest.raises(GoConnectError, match=r"there is no network at my x\.bin\.gz"):
        finding.command_for("my x.bin.gz")
    assert finding.command_for("katago analysis -model x.bin.gz").startswith("katago analysis -m")


def test_a_tuned_configuration_stays(install):
    _, network, configuration = install(
        "bin/katago", "my net.bin.gz", ".cache/goconnect/katago.cfg"
    )
    assert shlex.split(finding.command_for(network))[3::2] == [configuration, network]
    with open(configuration) as file:
        assert file.readline() == "#!/bin/sh\n"


@needs_c
def test_a_review_says_what_it_found(install, tmp_path):
    program, network = install("bin/katago", "bin/b10c128.bin.gz")
    (tmp_path / "a.sgf").write_bytes(LEFT_OPEN * 2)
    done = run("annotate", "a.sgf", "--katago", "auto", "-o", "b.sgf", cwd=tmp_path)
    assert done.stderr == f"goconnect: using {program} with {network}\n"
    assert "by KataGo" in done.stdout and "--katago" not in done.stdout
    assert run("annotate", "a.sgf", cwd=tmp_path).stdout.count("--katago") == 0
    refused = run("annotate", "a.sgf", "--katago", "auto", "--fast", cwd=tmp_path).stderr
    assert refused == "goconnect: --fast does not go with --katago, since it skips reading\n"
    assert analyse(load(LEFT_OPEN)[0], katago="auto").mistakes[0].judge == "katago"


def test_a_pair_is_tried_before_it_is_chosen(install):
    old, recent, _ = install("bin/katago", ".katrain/katago-1.17", ".katrain/b10c384tf.bin.gz")
    Path(old).write_text("#!/bin/sh\necho 'This model version is too new' >&2; exit 1\n")
    assert shlex.split(finding.command_for("auto"))[0] == recent


def test_a_cache_that_cannot_be_written_stops_no_katago(install, monkeypatch):
    program, network = install("bin/katago", "b10c128.bin.gz")
    monkeypatch.setenv("XDG_CACHE_HOME", program)
    assert analyse(load(LEFT_OPEN)[0], katago=network).advice


def test_a_missing_opencl_is_named(install):
    program, _ = install("bin/katago", "bin/b10c128.bin.gz")
    cause = "error while loading shared libraries: libOpenCL.so.1"
    Path(program).write_text(f"#!/bin/sh\necho '{cause}' >&2; exit 127\n")
    with pytest.raises(GoConnectError, match="this build needs OpenCL"):
        analyse(load(LEFT_OPEN)[0], katago="auto")
