"""The `leo` command. Results go to stdout; errors go to stderr, with the status 1."""

import os
import sys

from leo.cli.commands import argument_parser, with_values_attached
from leo.errors import LeoError


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # Pages are UTF-8 whatever the console's code page is.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options = argument_parser().parse_args(with_values_attached(sys.argv[1:]) or ["--help"])
    try:
        if options.command(options) is False:
            sys.exit(1)
    except LeoError as error:
        print(error, file=sys.stderr)
        sys.exit(1)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(130)
