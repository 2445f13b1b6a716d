"""What the commands have in common: their arguments, their errors and their last words."""

import argparse
import contextlib
import math
import shlex
import sys
from pathlib import Path

from goconnect.base.errors import GoConnectError

from .games import FILE


def parser_for(module, doc, *, output=True):
    """Return a parser that takes DATA and, for a fit, OUTPUT."""
    parser = argparse.ArgumentParser(f"python -m {module}", description=doc.partition("\n")[0])
    parser.add_argument("data", metavar="DATA", type=Path, help=f"a folder that holds {FILE}")
    if output:
        text = "a folder for the weights and the checkpoint; a fit that is there resumes"
        parser.add_argument("output", metavar="OUTPUT", type=Path, help=text)
    return parser


def positive(kind):
    """Return an argument type for finite numbers above 0."""

    def number(text):
        if not 0 < (value := kind(text)) < math.inf:
            raise argparse.ArgumentTypeError(f"{text} is not a positive number")
        return value

    return number


@contextlib.contextmanager
def one_line_errors():
    """End with one line, and no traceback, on bad input or Ctrl-C."""
    try:
        yield
    except GoConnectError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        sys.exit(130)


def say_how_to_ship(files, folder):
    print("To ship the result:", shlex.join(["cp", *map(str, files), str(folder)]))
