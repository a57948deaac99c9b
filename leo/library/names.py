"""Which names the library has, and where each lives, so that a program loads only what it uses."""

MODULES: dict[str, tuple[str, ...]] = {
    "Basics": ("operators", "numbers", "basics", "machine", "evaluation", "lens_tools"),
    "Contract": ("contracts",),
    "Data": ("data", "tables"),
    "Lazy": ("lazy",),
    "Time": ("clock",),
    "Html": ("html_builders", "html_parsing", "html_replacing"),
    "List": ("lists", "list_mapping", "operators", "list_shaping", "list_selecting", "list_joining", "list_folding"),
    "Debug": ("machine",),
    "Dict": ("dicts",),
    "LensLess": (),
    "listDict": ("dicts",),
    "Maybe": ("maybes",),
    "Result": (),
    "Set": ("dicts",),
    "Tuple": (),
    "Regex": ("regexes", "regex_replacing"),
    "String": ("strings", "string_joining", "string_formats"),
    "TableWithButtons": ("table_rows",),
    "Update": ("freezing", "user_lenses", "lens_tools"),
}
"""For each module, the Python files with its primitives. Its other members are written in `lenses/<Module>.leo`."""

_OPERATORS = "+ - * / // % ^ ++ :: == /= < <= > >= -x"
_BASICS = """always identity flip not min max abs fst snd mod floor ceiling round sqrt pi sin cos arcsin arccos arctan2
toString typeof error"""
_LISTS = "map indexedMap nth foldl foldr concat concatMap append cons range zip zipWithIndex reverse"
_MORE_BASICS = """take drop snoc clamp compare toFloat truncate rem tan degrees isNaN xor curry uncurry
getCurrentTime toggleGlobalBool __jsEval__"""

BARE_NAMES: dict[str, str] = {
    **{name: f"Basics.{name}" for name in f"{_OPERATORS} {_BASICS}".split()},
    **{name: f"List.{name}" for name in _LISTS.split()},
    **{name: f"Basics.{name}" for name in _MORE_BASICS.split()},
    **{f"__Dict{name[0].upper()}{name[1:]}__": f"Dict.{name}" for name in ("fromList", "get", "insert", "remove")},
    "negate": "Basics.-x",
    "len": "List.length",
    "explode": "String.toList",
    "extractFirstIn": "Regex.extract",
    "replaceAllIn": "Regex.replace",
    "matchIn": "Regex.matchIn",
    "findInterleavings": "Regex.findInterleavings",
    "updateReplace": "Regex.updateReplace",
    "|>": "Basics.pipeRight",
    "<|": "Basics.pipeLeft",
    ">>": "Basics.composeRight",
    "<<": "Basics.composeLeft",
    "&&": "Basics.both",
    "||": "Basics.either",
    "freeze": "Update.freeze",
    **{name: f"Html.{name}" for name in ("textNode", "p", "th", "td", "h1", "h2", "h3", "tr", "table")},
    "html": "Html.parse",
    "svg": "Basics.svg",
    "applyLens": "Update.applyLens",
    **{name: f"Basics.{name}" for name in ("evaluate", "updateApp", "diff", "merge")},
    **{f"__{name}__": f"Basics.__{name}__" for name in ("evaluate", "updateApp", "diff", "merge")},
}
"""The qualified name that each bare name stands for."""
