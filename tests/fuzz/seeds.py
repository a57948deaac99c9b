"""The first inputs of each target, from our own examples and cases."""

import ast
import re
import tomllib
from pathlib import Path
from random import Random

from tests.fuzz.targets import DATA_SUFFIXES

ROOT = Path(__file__).parents[2]
_MOST_SEEDS = 300


def seeds_for(target):
    match target:
        case "leo":
            seeds = _files(".leo")
        case "regex":
            quoted = [text for source in _files(".leo") for text in re.findall(rb'Regex\.\w+ "+(.+?)"', source)]
            seeds = [pattern + b"\nab a1 (c)" for pattern in quoted]
            seeds += [rb"(?<n>a|b)+?\k<n>(?=c)[^\W\d-z]{1,3}(?<!\u0041)\1\b$" + b"\nabbcd"]
        case "data":
            seeds = [
                bytes([index]) + text
                for index, suffix in enumerate(DATA_SUFFIXES)
                for text in _files(f".{suffix}") + _strings_in(f"test_{suffix}.py")
            ]
        case "html":
            seeds = _files(".html") + _strings_in("test_html_*.py")
        case "markdown":
            seeds = _files(".md") + _strings_in("test_markdown*.py")
        case _:
            seeds = [Random(seed).randbytes(200) for seed in range(_MOST_SEEDS)]
    distinct = sorted(set(seeds))
    return Random(0).sample(distinct, min(_MOST_SEEDS, len(distinct)))


def _files(suffix):
    found = [path.read_bytes() for path in (ROOT / "examples").rglob(f"*{suffix}")]
    for path in (ROOT / "tests" / "conformance").glob("*.toml"):
        for case in tomllib.loads(path.read_text(encoding="utf-8"))["case"]:
            files = case.get("files") or {"main.leo": case["program"]}
            found += [text.encode() for name, text in files.items() if name.endswith(suffix)]
    return found


def _strings_in(pattern):
    trees = [ast.parse(path.read_bytes()) for path in (ROOT / "tests" / "formats").glob(pattern)]
    constants = [node.value for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant)]
    return [text.encode(errors="replace") for text in constants if isinstance(text, str) and len(text) > 12]
