"""The `leo` command. Results go to stdout; errors go to stderr, with the status 1."""

import os
import sys
from pathlib import Path

from leo.errors import LeoError


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # Pages are UTF-8 whatever the console's code page is.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        _dispatch(sys.argv[1:])
    except LeoError as error:
        print(error, file=sys.stderr)
        sys.exit(1)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(130)


def _dispatch(arguments: list[str]) -> None:
    match arguments:
        # Loading the argument parser takes longer than all of a small run, and here there is nothing to parse.
        case ["run", file] if not file.startswith("-"):
            from leo.cli.output import printed_page

            print(printed_page(Path(file), None))
        case _:
            from leo.cli.commands import app

            app(arguments, prog_name="leo")
