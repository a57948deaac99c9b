"""`leo check`: tries each lens that a program calls, on the inputs that it got and on generated edits."""

import io
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, suppress
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from leo.authoring.laws import WIDTH, Breach, Law, breaches, output_for
from leo.authoring.lens_calls import CalledLens, LensCall, called_lenses
from leo.errors import LeoError, LimitFault
from leo.runtime.engine import in_world, on_engine
from leo.snapshot import Snapshot
from leo.syntax.printer import brief
from leo.values import Value

_EDITS = 150
_MOST_INPUTS = 50
_SEED = 0


def check(path: Path) -> bool:
    """Prints a report, and says whether every lens keeps the laws. Raises `LeoError` if the program does not run."""
    snapshot = Snapshot.open(path)
    if snapshot.errors:
        raise snapshot.errors[0]
    lenses = in_world(snapshot.world, lambda: called_lenses(snapshot))
    failed = 0
    for called in lenses:
        trial = _Trial(snapshot, called)
        with _leaving_no_trace():
            trial.run()
        failed += bool(trial.found)
        print("\n".join(trial.report()))
    if not lenses:
        print(f"{path.name} calls no lens that is written in Leo.")
    else:
        print(f"{_counted(len(lenses), 'lens', 'lenses')} checked, {failed} failed.")
    return not failed


@contextmanager
def _leaving_no_trace() -> Iterator[None]:
    """Hypothesis would keep caches in the current folder, and a lens may log each of the many calls."""
    from hypothesis.configuration import set_hypothesis_home_dir

    with TemporaryDirectory() as folder, redirect_stderr(io.StringIO()):
        set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            set_hypothesis_home_dir(None)


class _Trial:
    """`found` has the smallest counterexample of each law that the lens breaks."""

    def __init__(self, snapshot: Snapshot, called: CalledLens) -> None:
        self.snapshot, self.called = snapshot, called
        self.calls = on_engine(lambda: _sample(called.calls))
        self.found: dict[Law, Breach] = {}
        self.edits = self.refused = 0
        self.is_over_limit = False

    def run(self) -> None:
        for call in self.calls:
            self.attempt(call, call.output)
        self.search(None)
        for law in list(self.found):
            self.search(law)

    def search(self, law: Law | None) -> None:
        """Tries edits: all of them, or until one breaks `law`, and then ever simpler ones that do."""
        from hypothesis import HealthCheck, find, settings
        from hypothesis import strategies as st
        from hypothesis.errors import Flaky, NoSuchExample

        from leo.authoring.edits import edited

        @st.composite
        def outcomes(draw: st.DrawFn) -> bool:
            call = self.calls[draw(st.integers(0, len(self.calls) - 1))]
            if draw(st.booleans()):
                # Few random edits keep a strict format, such as a date's. The output of another input does.
                new = in_world(self.snapshot.world, partial(output_for, call, edited(draw, call.input)))
            else:
                new = edited(draw, call.output)
            return any(breach.law is law for breach in self.attempt(call, new))

        options = settings(max_examples=_EDITS, database=None, deadline=None, suppress_health_check=list(HealthCheck))
        with suppress(NoSuchExample, Flaky):
            find(outcomes(), bool, settings=options, random=Random(_SEED))

    def attempt(self, call: LensCall, new: Value) -> list[Breach]:
        if self.is_over_limit:
            return []
        try:
            found = in_world(self.snapshot.world, lambda: breaches(call, new))
        except (LimitFault, LeoError) as error:
            # Each further try could take the whole of the limit again, so this is the last.
            self.is_over_limit = True
            facts = {"input": brief(call.input, WIDTH), "edited to": brief(new, WIDTH), "problem": error.reason}
            found = [Breach(Law.NO_CRASH, facts)]
        self.edits += new is not call.output
        self.refused += new is not call.output and found is None
        for breach in found or []:
            self.found[breach.law] = min(self.found.get(breach.law, breach), breach, key=_size)
        return found or []

    def report(self) -> Iterator[str]:
        head = f"{self.called.place}: {self.called.name}"
        if not self.found:
            tried = f"{_counted(len(self.calls), 'input', 'inputs')}, {_counted(self.edits, 'edit', 'edits')}"
            notes = [f"{self.refused} refused"] * bool(self.refused) + ["normalises"] * self.calls[0].lens.normalises
            yield f"ok      {head} ({', '.join([tried, *notes])})"
            return
        yield f"FAILED  {head}\n{self.called.place.excerpt()}"
        for breach in [self.found[law] for law in Law if law in self.found]:
            yield f"  {breach.law.value}"
            yield from [f"    {label + ':':<13}{text}" for label, text in breach.facts.items()]
        if self.found.keys() & {Law.UNCHANGED, Law.EDITED}:
            yield "  If the lens tidies values on purpose, give it the field `normalises = True`."


def _size(breach: Breach) -> tuple[int, int]:
    return len(breach.facts["input"]), len(breach.facts.get("edited to", ""))


def _sample(calls: list[LensCall]) -> list[LensCall]:
    """Calls that look different, from the smallest to the largest."""
    distinct = {brief((call.input, call.output), 1000): call for call in reversed(calls)}
    ordered = [distinct[text] for text in sorted(distinct, key=lambda text: (len(text), text))]
    return ordered[:: -(-len(ordered) // _MOST_INPUTS)]


def _counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"
