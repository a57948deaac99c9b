"""Loads and replays the examples' scripts of edits. The tests and the benchmarks both use it."""

import time
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import leo

EXAMPLES = Path(__file__).parents[2] / "examples"
SCRIPTS = Path(__file__).with_name("scripts")


def replaced(text: str, old: str, new: str) -> str:
    if old not in text:
        raise ValueError(f"The script looks for {old!r}, which is not there.")
    return text.replace(old, new, 1)


class Step(NamedTuple):
    """One edit. `html` and each item of `source` are pairs: the first `old` becomes `new`."""

    what: str
    html: list[str]
    source: list[list[str]]
    choose: int = 0

    def edited(self, html: str) -> str:
        return replaced(html, *self.html)

    def expected(self, source: str) -> str:
        for old, new in self.source:
            source = replaced(source, old, new)
        return source


class Outcome(NamedTuple):
    """`seconds` is the time that it took to find the repairs."""

    step: Step
    repairs: list[leo.Repair]
    expected: str
    seconds: float

    @property
    def actual(self) -> str | None:
        return self.repairs[self.step.choose].source if self.step.choose < len(self.repairs) else None


class Script(NamedTuple):
    name: str
    source: str
    steps: list[Step]

    def replay(self) -> Iterator[Outcome]:
        """Each step starts from the source that the one before should give. No file is written."""
        source, page = self.source, leo.loads(self.source)
        for step in self.steps:
            edited, source = step.edited(page.html), step.expected(source)
            start = time.perf_counter()
            repairs = page.update_html(edited)
            outcome = Outcome(step, repairs, source, time.perf_counter() - start)
            yield outcome
            page = repairs[step.choose].apply() if outcome.actual == source else leo.loads(source)


def example_source(name: str) -> str:
    return (EXAMPLES / f"{name}.leo").read_text(encoding="utf-8")


def load_script(name: str) -> Script:
    steps = tomllib.loads((SCRIPTS / f"{name}.toml").read_text(encoding="utf-8"))["step"]
    return Script(name, example_source(name), [Step(**step) for step in steps])


def load_scripts() -> list[Script]:
    return [load_script(path.stem) for path in sorted(SCRIPTS.glob("*.toml"))]
