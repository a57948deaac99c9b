"""Fuzzes one target with atheris: `python -m tests.fuzz TARGET`. docs/limits.md has the method."""

import argparse
import importlib
import multiprocessing
import os
import pkgutil
import sys
import tempfile
import traceback
import zlib
from pathlib import Path

# A runaway program should cost a moment, and not the usual ten seconds.
LOW_LIMITS = {"SECONDS": 3, "REGEX_SECONDS": 1, "DEPTH": 2_000, "LIST": 20_000, "STRING": 500_000}
NAMES = ["leo", "regex", "data", "html", "markdown", "socket"]


def import_instrumented(atheris):
    with atheris.instrument_imports(include=["leo"], enable_loader_override=False):
        import leo

        for module in pkgutil.walk_packages(leo.__path__, "leo."):
            if not module.name.startswith(("leo.__main__", "leo.authoring", "leo.cli")):
                importlib.import_module(module.name)


def try_input(target, data):
    from leo import LeoError

    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, "project").resolve()
        folder.mkdir()
        try:
            target(data, folder)
        except LeoError:
            return


def keep_finding(error, data, folder):
    """The shortest input for each line that fails, with its traceback."""
    frames = traceback.extract_tb(error.__traceback__)
    last = next((frame for frame in reversed(frames) if "site-packages" not in frame.filename), frames[-1])
    path = folder / f"{type(error).__name__}-{Path(last.filename).stem}-{zlib.crc32(last.line.encode()):08x}"
    if not path.exists() or len(data) < path.stat().st_size:
        path.write_bytes(data)
        report = "".join(traceback.format_exception(error, limit=-12))
        path.with_suffix(".txt").write_text(report, errors="backslashreplace")


def fuzz(name, seconds, folder):
    import atheris

    import_instrumented(atheris)
    from tests.fuzz.seeds import seeds_for
    from tests.fuzz.targets import TARGETS

    corpus, findings = folder / name / "corpus", folder / name / "findings"
    for each in (corpus, findings):
        each.mkdir(parents=True, exist_ok=True)
    for seed in seeds_for(name):
        (corpus / f"seed-{zlib.crc32(seed):08x}").write_bytes(seed)

    def run(data):
        try:
            try_input(TARGETS[name], data)
        except Exception as error:
            keep_finding(error, data, findings)

    options = [f"-max_total_time={seconds}", "-max_len=1500", "-timeout=120", f"-artifact_prefix={findings}/"]
    atheris.Setup([sys.argv[0], str(corpus), "-print_final_stats=1", *options], run)
    atheris.Fuzz()


def fuzz_and_time(name, seconds, folder):
    """libFuzzer ends its process without returning, so it gets one of its own."""
    process = multiprocessing.get_context("fork").Process(target=fuzz, args=(name, seconds, folder))
    process.start()
    process.join()
    times = os.times()
    print(f"Processor time: {times.children_user + times.children_system:.0f} seconds")
    sys.exit(process.exitcode)


def replay(name, paths):
    from tests.fuzz.targets import TARGETS

    for path in paths:
        print(path, flush=True)
        try:
            try_input(TARGETS[name], path.read_bytes())
        except Exception:
            traceback.print_exc(limit=-6)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.fuzz", description=__doc__)
    parser.add_argument("target", choices=NAMES)
    parser.add_argument("inputs", nargs="*", type=Path, help="run these inputs once, in place of fuzzing")
    parser.add_argument("--seconds", type=int, default=600)
    parser.add_argument("--folder", type=Path, default=Path(tempfile.gettempdir(), "leo-fuzz"))
    arguments = parser.parse_args()
    os.environ.update({f"LEO_LIMIT_{name}": str(value) for name, value in LOW_LIMITS.items()})
    if arguments.inputs:
        replay(arguments.target, arguments.inputs)
    else:
        fuzz_and_time(arguments.target, arguments.seconds, arguments.folder)


main()
