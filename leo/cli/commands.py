"""The commands, with their arguments and help."""

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer(
    help="Edit the page, and the program follows.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)

File = Annotated[Path, typer.Argument(help="A .leo, .md or .html file.", show_default=False)]
Root = Annotated[Path | None, typer.Option(help="The project's folder. By default, the file's.", show_default=False)]


@app.command()
def edit(
    path: Annotated[Path, typer.Argument(help="A file, or a folder of pages.")] = Path(),
    port: Annotated[int | None, typer.Option(min=0, max=65535, help="0 picks a free one.", show_default=False)] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open the editor."""
    from leo.server.serve import serve

    serve(path, port, not no_browser)


@app.command()
def run(file: File, root: Root = None) -> None:
    """Print a page as HTML, and any other value as Leo."""
    from leo.cli.output import printed_page

    print(printed_page(file, root))


@app.command()
def update(
    file: File,
    html: Annotated[Path | None, typer.Option(help="A file with the edited page, or - for stdin.")] = None,
    value: Annotated[str | None, typer.Option(help="The edited value, as a Leo expression.")] = None,
    apply: Annotated[int | None, typer.Option(metavar="N", help="Write repair N, counted from 1.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the repairs as JSON.")] = False,
    conservative: Annotated[bool, typer.Option("--conservative", help="Use the two-way merge.")] = False,
    local: Annotated[bool, typer.Option("--local", help='Also offer an "Only here" repair.')] = False,
    explain: Annotated[bool, typer.Option("--explain", help="Show the way that the edit took.")] = False,
    root: Root = None,
) -> None:
    """List the repairs that make FILE give an edited page or value."""
    from leo.cli.updating import Request, update_file

    if (html is None) == (value is None):
        raise typer.BadParameter("Give the edit with exactly one of --html and --value.")
    update_file(Request(file, root, html, value, conservative, local), apply=apply, as_json=as_json, explain=explain)


@app.command()
def check(file: File) -> None:
    """Test each lens that FILE calls against the lens laws."""
    from leo.authoring.check import check

    raise typer.Exit(0 if check(file) else 1)


@app.command()
def build(
    folder: Annotated[Path, typer.Argument(help="The site's folder.")] = Path(),
    out: Annotated[Path | None, typer.Option(help="Where to write. By default, _site in the folder.")] = None,
) -> None:
    """Write a folder's pages as a static site."""
    from leo.site.build import build

    raise typer.Exit(0 if build(folder, out) else 1)
