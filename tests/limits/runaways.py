"""Input that passes a limit. Most lower that limit, so that reaching it takes only a moment."""

from typing import NamedTuple


class Runaway(NamedTuple):
    """The first file is the page. `value` is the limit's, or None for its default."""

    files: dict
    limit: str
    value: int | None
    place: str

    @property
    def page(self):
        return next(iter(self.files))

    @property
    def environment(self):
        """On a busy machine, time must not run out before another limit is reached."""
        lowered = {f"LEO_LIMIT_{self.limit}": self.value} if self.value else {}
        return {"LEO_LIMIT_SECONDS": 100} | lowered

    def check(self, message):
        assert "limit" in message, message
        assert f"Set LEO_LIMIT_{self.limit} " in message, message
        assert self.place in message, message


def program(source, limit, value=None, line=1):
    return Runaway({"page.leo": source}, limit, value, f"page.leo:{line}:")


def data(name, text, limit, value=None):
    return Runaway({"page.leo": f'Data.{name.split(".")[1]} "{name}"', name: text}, limit, value, f"{name}:")


DOUBLE = "double n x = if n == 0 then x else double (n - 1) [x, x]\n"
VAST_PAGE = 'double n x = if n == 0 then x else double (n - 1) <b>@x@x</b>\nmain = double 60 "x"'
SPIN = "List.foldl (\\_ sum -> List.foldl (+) sum (List.range 1 1000)) 0 (List.range 1 1000000)"
ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))

RUNAWAYS = {
    "nested brackets": program("[" * 100_000 + "]" * 100_000, "NESTING"),
    "nested tags": program("<b>" * 100_000, "NESTING"),
    "a string that doubles": program('grow s = grow (s + s)\nmain = grow "ab"', "STRING"),
    "a long range": program("List.range 1 1e12", "LIST"),
    "a list that doubles": program("grow xs = grow (xs ++ xs)\nmain = grow [1]", "LIST", 10_000),
    "many characters": program('String.toList (String.repeat 40000000 "😀")', "LIST"),
    "many parts": program('String.split "," (String.repeat 20000 "a,")', "LIST", 10_000),
    "many matches": program('Regex.find "a" (String.repeat 20000 "a")', "LIST", 10_000),
    "endless recursion": program("f x = 1 + f x\nmain = f 1", "DEPTH", 5_000),
    "a deep key": program("List.sort [List.foldl (\\_ x -> [x]) 1 (List.range 1 9000), []]", "DEPTH", 5_000),
    "much memory": program("List.map (\\_ -> List.range 1 50000) (List.range 1 100000)", "MEMORY", 30),
    "a backtracking regex": program('Regex.matchIn "^(a|aa)+$" (String.repeat 80 "a" + "b")', "REGEX_SECONDS", 1),
    "nested repeats": program('Regex.matchIn (String.repeat 30 "(" + "a" + String.repeat 30 ")+") "a"', "MEMORY"),
    "many long repeats": program('Regex.matchIn (String.repeat 500 "(a{99999})") "a"', "MEMORY"),
    "nested groups": program('Regex.matchIn (String.repeat 100000 "(") "a"', "NESTING"),
    "many indexes": program('String.indexes "a" (String.repeat 20000 "a")', "LIST", 10_000),
    "a long template": program('Regex.replace ".+" (String.repeat 1e4 "$&") (String.repeat 1e7 "a")', "STRING"),
    "a long style": program('["p", [["style", List.repeat 1e4 ["a", String.repeat 1e7 "a"]]], []]', "STRING"),
    "a long definition": program("x = {}\nmain = x" + ".a" * 2_000, "MEMORY", 50, line=2),
    "a vast text": program(DOUBLE + "main = toString (double 60 1)", "STRING", 100_000, line=2),
    "a vast value": program(DOUBLE + "main = double 60 1", "STRING", 100_000, line=2),
    "a vast page": program(VAST_PAGE, "STRING", 100_000, line=2),
    "vast functions": program(DOUBLE + "main = always (double 60 1) == always (double 60 1)", "SECONDS", 1, line=2),
    "a vast item": program(DOUBLE + "main = List.member (double 60 1) [double 60 1]", "SECONDS", 1, line=2),
    "a vast difference": program(DOUBLE + "main = Update.diff (double 60 1) (double 60 1)", "STRING", 100_000, line=2),
    "sorting long strings": program(
        's = String.repeat 4e7 "a"\nmain = List.sort (List.concat (List.repeat 100000 [s + "a", s + "b"]))',
        "SECONDS",
        1,
        line=2,
    ),
    "YAML aliases": data("d.yaml", ALIASES, "LIST"),
    "nested YAML": data("d.yaml", "[" * 100_000, "NESTING"),
    "nested JSON": data("d.json", "[" * 100_000, "NESTING"),
    "nested HTML": Runaway({"page.html": "<div>" * 100_000}, "NESTING", None, "page.html:1:"),
    "nested Markdown": Runaway({"page.md": ">" * 100_000}, "MARKDOWN_NESTING", None, "page.md:1:"),
    "a large file": Runaway({"page.md": "a" * 2_000}, "FILE", 1_000, "page.md"),
}


def with_lens(update):
    return f"loop n = loop (n + 1)\nmain = <p>@(Update.applyLens {{apply x = x, update r = {update}}} 'old')</p>"


ENDLESS_LENSES = {
    "recursing": program(with_lens("loop 0"), "DEPTH", 5_000),
    "looping": program(with_lens(SPIN), "SECONDS", 1, line=2),
}
