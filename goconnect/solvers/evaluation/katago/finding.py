"""Finding an installed KataGo and a network, for a user who names neither or only the network."""

from __future__ import annotations

import contextlib
import json
import logging
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from glob import escape, glob
from itertools import islice, product
from pathlib import Path

from ....base.errors import GoConnectError
from ....base.folders import cache_folder
from ....base.processes import words_of

AUTO = "auto"
_NETWORK = re.compile(r"(?i)\.(bin|txt)\.gz$")
_ENOUGH_BLOCKS = 10  # a larger network takes many times as long, and adds little to a review
_HOW_TO_GET = (
    "install it with `brew install katago` or `conda install -c conda-forge katago`,"
    " or install KaTrain"
)
_IF_IT_IS_THERE = "if you have it, put it on the PATH or give its whole command"
_MOST_TRIALS, _TRIAL_SECONDS = 12, 20  # a program refuses a network at once, but may tune for long

# Patterns for the prefixes of Homebrew and of conda's environments, and for KaTrain's own files.
_PREFIXES = (
    *("/opt/homebrew", "/usr/local", "/home/linuxbrew/.linuxbrew", "~/.linuxbrew"),
    *("~/*conda*", "~/*conda*/envs/*", "~/*forge*", "~/*forge*/envs/*", "~/.conda/envs/*"),
    *("~/micromamba/envs/*", "~/.local/share/mamba/envs/*", "~/.pixi/envs/*"),
)
_PIPX_HOMES = (
    *("~/.local/pipx", "~/.local/share/pipx", "~/Library/Application Support/pipx"),
    *("~/pipx", "~/AppData/Local/pipx/pipx"),
)
_KATRAINS = (
    "~/.local/lib/python*/site-packages/katrain",
    "~/.local/share/uv/tools/katrain/lib/python*/site-packages/katrain",
    "/Applications/KaTrain.app/Contents/Resources/katrain",
)
_UNDER_A_PREFIX = (
    "share/katago",
    "var/katago/weights",
    "Library/var/weights",
    "var/weights",
    "etc/conda/test-files/katago/*/cpp/tests/models",
)


def command_for(katago: str) -> str:
    """Return the command for "auto" or for a network's path; any other text is a command already.

    Raises GoConnectError, with the way to get what is missing, unless the program can be started.
    """
    if isinstance(katago, str) and (katago == AUTO or _is_a_network(katago)):
        programs = list(dict.fromkeys(_programs()))
        if not programs:
            raise GoConnectError(f"found no KataGo: {_HOW_TO_GET}; {_IF_IT_IS_THERE}", "katago")
        networks = _networks(programs) if katago == AUTO else [_named_network(katago)]
        first, *others = pairs = list(islice(product(networks, programs), _MOST_TRIALS))
        # If no pair works, the first is started all the same, and so tells its own fault.
        network, program = next((pair for pair in pairs if others and _works(*pair)), first)
        logging.getLogger("goconnect").warning("using %s with %s", program, network)
        words = _words(network, program)
        return (subprocess.list2cmdline if os.name == "nt" else shlex.join)(words)
    words_of(katago, "KataGo", "katago")
    return katago


def _is_a_network(text: str) -> bool:
    """A command may also end in a network, but has options before it."""
    is_file = os.path.isfile(os.path.expanduser(text))
    return bool(_NETWORK.search(text)) and (
        is_file or not (" -" in text or shutil.which(text.split()[0]))
    )


def _named_network(text: str) -> Path:
    if not (path := Path(os.path.expanduser(text))).is_file():
        raise GoConnectError(f"there is no network at {text}", "katago")
    return path.absolute()


def _matching(*patterns: str) -> list[Path]:
    return [
        Path(each) for pattern in patterns for each in sorted(glob(os.path.expanduser(pattern)))
    ]


def _under(folder: Path, *patterns: str) -> list[Path]:
    return _matching(*(os.path.join(escape(str(folder)), pattern) for pattern in patterns))


def _prefixes() -> list[Path]:
    named = (os.environ.get(name) for name in ("CONDA_PREFIX", "HOMEBREW_PREFIX"))
    return [*map(Path, filter(None, [*named, sys.prefix])), *_matching(*_PREFIXES)]


def _katrains() -> list[Path]:
    """Return KaTrain's folder of downloads, and those of its installed copies."""
    by_pipx = _matching(*(f"{home}/venvs/katrain" for home in _PIPX_HOMES))
    installed = (
        each
        for p in (*_prefixes(), *by_pipx)
        for each in _under(p, "[lL]ib/site-packages/katrain", "lib/python*/site-packages/katrain")
    )
    return [*_matching("~/.katrain", *_KATRAINS), *installed]


def _chosen_in_katrain(key: str) -> list[Path]:
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError, RuntimeError):
        settings = json.loads((Path.home() / ".katrain" / "config.json").read_bytes())
        if (path := Path(settings["engine"][key]).expanduser()).is_absolute():
            return [path]
    return []


def _programs() -> Iterator[Path]:
    """The PATH comes first, and then the program that the user has chosen in KaTrain."""
    found = [
        *map(Path, filter(None, [shutil.which("katago")])),
        *_chosen_in_katrain("katago"),
        *(
            each
            for prefix in _prefixes()
            for each in _under(prefix, "bin/katago", "Library/bin/katago.exe")
        ),
        *(
            each
            for folder in _katrains()
            for each in _under(folder, "katago*", f"KataGo/{_bundled()}")
        ),
    ]
    return (
        path
        for path in found
        if path.is_file() and shutil.which(str(path)) and not _NETWORK.search(path.name)
    )


def _bundled() -> str:
    return {"win32": "katago.exe", "darwin": "katago-osx"}.get(sys.platform, "katago")


def _networks(programs: list[Path]) -> list[Path]:
    """The smallest that is large enough comes first. One that imitates humans judges nothing."""
    folders = [folder for each in programs for folder in (each.parent, each.resolve().parent)]
    prefixes = [*(folder.parent for folder in folders), *_prefixes()]
    folders += (each for prefix in prefixes for each in _under(prefix, *_UNDER_A_PREFIX))
    folders += (each for folder in _katrains() for each in (folder, folder / "models"))
    files = [*_chosen_in_katrain("model"), *(each for f in folders for each in _under(f, "*.gz"))]
    networks = [
        p for p in files if _NETWORK.search(p.name) and "human" not in p.name and p.is_file()
    ]
    if not networks:
        raise GoConnectError(
            f"found {programs[0]}, but no network: get one from https://katagotraining.org/networks/"
            " and give its path in place of auto",
            "katago",
        )
    return sorted(dict.fromkeys(networks), key=_rank)


def _rank(network: Path) -> tuple[int, int]:
    named = re.search(r"b([0-9]+)c[0-9]+", network.name)
    if not named:
        return 1, 0
    return (0, int(named[1])) if int(named[1]) >= _ENOUGH_BLOCKS else (2, -int(named[1]))


def _words(network: Path, program: Path) -> list[str]:
    """KaTrain's program gets KaTrain's folder, where its tuning of the GPU is kept."""
    tuned, shipped = cache_folder() / "katago.cfg", Path(__file__).with_name("analysis.cfg")
    configuration = tuned if os.path.isfile(tuned) else shipped
    words = [program, "analysis", "-config", configuration, "-model", network]
    if not set(_katrains()).isdisjoint(program.parents):
        words += ["-override-config", f"homeDataDir={Path.home() / '.katrain'}"]
    return list(map(str, words))


def _works(network: Path, program: Path) -> bool:
    """Return whether the program loads the network. An old one cannot read a recent kind."""
    try:
        words = _words(network, program)
        subprocess.run(words, input=b"", capture_output=True, timeout=_TRIAL_SECONDS, check=True)
    except subprocess.TimeoutExpired:
        return True
    except (OSError, subprocess.CalledProcessError):
        return False
    return True
