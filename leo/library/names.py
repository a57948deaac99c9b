"""Which names the library has, and where each lives, so that a program loads only what it uses."""

MODULES: dict[str, tuple[str, ...]] = {
    "Basics": ("operators", "numbers", "basics", "evaluation", "lens_tools"),
    "Data": ("data",),
    "Html": ("html_builders",),
    "List": ("lists", "list_mapping", "operators"),
    "Update": ("freezing", "user_lenses", "lens_tools"),
}
"""For each module, the Python files with its primitives. Its other members are written in `lenses/<Module>.leo`."""

_OPERATORS = "+ - * / // % ^ ++ :: == /= < <= > >= -x"
_BASICS = """always identity flip not min max abs fst snd mod floor ceiling round sqrt pi sin cos arcsin arccos arctan2
toString typeof error"""

BARE_NAMES: dict[str, str] = {
    **{name: f"Basics.{name}" for name in f"{_OPERATORS} {_BASICS}".split()},
    **{name: f"List.{name}" for name in ("map", "indexedMap", "nth")},
    "|>": "Basics.pipeRight",
    "<|": "Basics.pipeLeft",
    ">>": "Basics.composeRight",
    "<<": "Basics.composeLeft",
    "&&": "Basics.both",
    "||": "Basics.either",
    "freeze": "Update.freeze",
    "applyLens": "Update.applyLens",
    **{name: f"Basics.{name}" for name in ("evaluate", "updateApp", "diff", "merge")},
    **{f"__{name}__": f"Basics.__{name}__" for name in ("evaluate", "updateApp", "diff", "merge")},
}
"""The qualified name that each bare name stands for."""
