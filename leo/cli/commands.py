"""The commands, with their arguments and help. Each imports what it needs only when it runs."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

Command: TypeAlias = Callable[[Namespace], bool | None]
"""Returns False to fail."""


def edit(options: Namespace) -> None:
    """Open the editor."""
    from leo.server.serve import serve

    serve(options.path, options.port, not options.no_browser)


def run(options: Namespace) -> None:
    """Print a page as HTML, and any other value as Leo."""
    from leo.cli.running import printed

    print(printed(options.file, options.root))


def update(options: Namespace) -> None:
    """List the repairs that make a file give an edited page or value."""
    from leo.cli.updating import update_file

    update_file(options)


def check(options: Namespace) -> bool:
    """Test each lens that a file calls against the lens laws."""
    from leo.authoring.check import check

    return check(options.file)


def build(options: Namespace) -> bool:
    """Write a folder's pages as a static site."""
    from leo.site.build import build

    return build(options.folder, options.out)


def argument_parser() -> ArgumentParser:
    parser = ArgumentParser(prog="leo", description="Edit the page, and the program follows.", allow_abbrev=False)
    # With `required`, an unknown option would be reported as a missing command.
    parser.set_defaults(command=lambda _: parser.error("a command is needed"))
    commands = parser.add_subparsers(metavar="COMMAND")

    def add(command: Command, *, takes_file: bool = False) -> ArgumentParser:
        own = commands.add_parser(
            command.__name__, help=command.__doc__, description=command.__doc__, allow_abbrev=False
        )
        own.set_defaults(command=command)
        if takes_file:
            own.add_argument("file", type=Path, metavar="FILE", help="a .leo, .md or .html file")
        return own

    editing = add(edit)
    editing.add_argument("path", type=Path, nargs="?", default=Path(), metavar="PATH", help="a file, or a folder")
    editing.add_argument("--port", type=_port, metavar="N", help="0 picks a free one")
    editing.add_argument("--no-browser", action="store_true", help="only print the address")

    running, updating = add(run, takes_file=True), add(update, takes_file=True)
    edited = updating.add_mutually_exclusive_group(required=True)
    edited.add_argument("--html", type=Path, metavar="F", help="a file with the edited page, or - for stdin")
    edited.add_argument("--value", metavar="E", help="the edited value, as a Leo expression")
    updating.add_argument("--apply", type=int, metavar="N", help="write repair N, counted from 1")
    updating.add_argument("--json", action="store_true", help="print the repairs as JSON")
    updating.add_argument("--conservative", action="store_true", help="use the two-way merge")
    updating.add_argument("--local", action="store_true", help='also offer an "Only here" repair')
    updating.add_argument("--explain", action="store_true", help="show the way that the edit took")
    for each in (running, updating):
        each.add_argument("--root", type=Path, metavar="DIR", help="the project's folder; by default, the file's")

    add(check, takes_file=True)
    building = add(build)
    building.add_argument("folder", type=Path, nargs="?", default=Path(), metavar="FOLDER", help="the site's folder")
    building.add_argument("--out", type=Path, metavar="DIR", help="where to write; by default, _site in the folder")
    return parser


def with_values_attached(arguments: list[str]) -> list[str]:
    """A Leo expression may start with `-`, and must not be taken for an option."""
    if "--value" not in arguments[:-1]:
        return arguments
    at = arguments.index("--value")
    return [*arguments[:at], f"--value={arguments[at + 1]}", *arguments[at + 2 :]]


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)
