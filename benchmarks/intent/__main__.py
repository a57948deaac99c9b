"""python -m benchmarks.intent [PATH ...] [--seed S] [--count N] [--kind K] [--misses]"""

import argparse
import difflib
from collections.abc import Sequence
from pathlib import Path

import leo
from benchmarks.intent.changes import KINDS
from benchmarks.intent.trials import Subject, Trial

HERE = Path(__file__).parent
COLUMNS = ["Kind of edit", "Changes", "Not shown", "Same-page ties", "Refused", "First", "In the first three"]


def row(name: str, trials: Sequence[Trial]) -> list[str]:
    shown = [trial for trial in trials if trial.is_shown]
    hits = [sum(trial.rank is not None and trial.rank <= most for trial in shown) for most in (1, 3)]
    ties, refused = sum(trial.is_tie for trial in shown), sum(trial.is_refused for trial in shown)
    counts = [len(trials), len(trials) - len(shown), ties, refused]
    return [name, *map(str, counts), *[f"{hit} ({hit / max(1, len(shown)):.1%})" for hit in hits]]


def print_miss(path: Path, source: str, trial: Trial) -> None:
    print(f"== {path.name}: {trial.kind}, rank {trial.rank}")
    for name, text in (("known", trial.known), ("first", trial.answer)):
        lines = difflib.unified_diff(source.splitlines(), text.splitlines(), n=0)
        changed = [line for line in list(lines)[2:] if line[0] in "+-"] if "\n" in text else [text]
        print(*[f"  {name} {line[:200]}" for line in changed[:8]], sep="\n")


def main() -> None:
    parser = argparse.ArgumentParser(description="How often is the first repair the change that was made?")
    parser.add_argument("paths", nargs="*", type=Path, default=[HERE / "programs"], help="programs, or folders")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--count", type=int, default=20, help="the most changes of one kind to one program")
    parser.add_argument("--kind", choices=list(KINDS), action="append")
    parser.add_argument("--misses", action="store_true", help="print each change whose repair was not first")
    options = parser.parse_args()
    found: dict[str, list[Trial]] = {kind: [] for kind in options.kind or KINDS}
    for path in [each for given in options.paths for each in sorted(given.glob("*.leo")) or [given]]:
        try:
            subject = Subject(path)
            subject.document.html  # noqa: B018 (raises for a layout or a module, which is no page)
        except leo.LeoError as error:
            print(f"Left out {path.name}: {error.reason}")
            continue
        for kind, trials in found.items():
            for trial in subject.trials(kind, options.count, f"{options.seed} {path.name}"):
                trials.append(trial)
                if options.misses and trial.is_shown and trial.rank != 1:
                    print_miss(path, subject.source, trial)
    rows = [row(kind, trials) for kind, trials in found.items()]
    for cells in [COLUMNS, ["---"] * len(COLUMNS), *rows, row("all", [t for each in found.values() for t in each])]:
        print("| " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()
