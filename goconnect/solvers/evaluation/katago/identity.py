"""What tells one KataGo from another, without starting it."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
from pathlib import Path

from ....base.errors import GoConnectError
from ....base.files import state_of
from ....base.processes import words_of

_LONGEST_SCRIPT = 1 << 16


def identity_of(command: str) -> str:
    """Return the command, with the size and the time of each file that it names.

    KataGo takes the network beside it if none is named, and a script that starts it may choose one
    by a variable of the environment. So those count too.
    """
    facts: list[object] = [command]
    with contextlib.suppress(GoConnectError, OSError):  # it may exist only on a cluster's machines
        program, *rest = words_of(command, "KataGo")
        path = Path(shutil.which(program) or program)
        files = [path, path.with_name("default_model.bin.gz"), *filter(os.path.isfile, rest)]
        facts += [state_of(str(file)) for file in files]
        with path.open("rb") as file:
            if (script := file.read(_LONGEST_SCRIPT)).startswith(b"#!"):
                names = sorted(set(re.findall(rb"\$\{?([A-Z_]+)", script)))
                facts += (os.environ.get(name.decode()) for name in names)
    return ascii(facts)
