"""What an internal link may lead to in a built site."""


def served_as(path: str) -> list[str]:
    """The files that a web host would answer with."""
    if path.endswith("/"):
        return [f"{path.removeprefix('./')}index.{suffix}" for suffix in ("html", "htm")]
    return [path, f"{path}/index.html", f"{path}.html"]


def names_an_element(fragment: str) -> bool:
    """The others lead to the top of a page, or to some words in it."""
    return fragment not in ("", "top") and not fragment.startswith(":~:")
