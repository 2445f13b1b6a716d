"""The command line."""

from __future__ import annotations

import atexit
import gc
import io
import os
import sys
from importlib import import_module

import click

from ...base import kernels
from ...base.errors import GoConnectError, quoted
from ...base.version import __version__
from ...base.words import listing
from .output import complain, examples

_MODULES = {
    "groups": "questions",
    "where": "questions",
    "connect": "questions",
    "read": "questions",
    "fate": "questions",
    "estimate": "counting",
    "score": "counting",
    "show": "questions",
    "annotate": "annotate",
    "problems": "problems",
    "anticode": "anticode",
    "gtp": "servers",
    "serve": "servers",
    "view": "servers",
}
_SYNONYMS = {"analyse": "annotate", "review": "annotate", "cut": "read", "status": "fate"}


class _Commands(click.Group):
    """Imports a command only when it is used, to keep the start-up short."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = getattr(
            import_module(f".{_MODULES[cmd_name]}", __name__), cmd_name
        )
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in _MODULES and not ctx.resilient_parsing:
            raise GoConnectError(f"there is no command {quoted(args[0])}: {_advice(args[0])}")
        return super().resolve_command(ctx, args)


def _advice(word: str) -> str:
    from difflib import get_close_matches

    if os.path.exists(word):
        return "to use this file, put show, view or annotate before it"
    known = {name: name for name in _MODULES} | _SYNONYMS
    if nearest := get_close_matches(word.lower(), known, 1):
        return f"did you mean {known[nearest[0]]}?"
    return f"the commands are {listing(_MODULES, most=len(_MODULES))}"


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=examples("where --stones D4,Q16", "annotate my-games/ -o report.html"),
)
@click.version_option(__version__, message=f"goconnect %(version)s ({kernels.description()})")
def cli() -> None:
    """Connectivity analysis for the game of Go."""


def main() -> None:
    """Run the command line. Bad input gets one line and exit status 2."""
    atexit.register(gc.freeze)  # the last collection would take a tenth of a short command's time
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        sys.exit(cli.main(sys.argv[1:] or ["--help"], "goconnect", standalone_mode=False))
    except click.ClickException as error:
        complain(error.format_message())
    except GoConnectError as error:
        complain(str(error))
    except OSError as error:  # click deals with a closed pipe itself
        complain(f"cannot write the output: {error.strerror}")
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python would try again as it exits
    except MemoryError:
        complain("there is not enough memory")
    except click.Abort:
        sys.exit(130)
    sys.exit(2)
