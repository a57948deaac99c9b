from argparse import ArgumentParser
from pathlib import Path

from benchmarks.speed.browser import browser
from benchmarks.speed.commands import build, start
from benchmarks.speed.engine import examples, workloads
from benchmarks.speed.protocol import memory, protocol
from benchmarks.speed.timing import yardstick

PARTS = {part.__name__: part for part in (workloads, examples, protocol, browser, start, build, memory)}


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks.speed", description="With no part: all, and the chart.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join([*PARTS, "chart"]))
    parser.add_argument("--chart", type=Path, default=Path("docs/images/speed.png"), metavar="FILE")
    options = parser.parse_args()
    if unknown := set(options.parts) - {*PARTS, "chart"}:
        parser.error(f"there is no part {unknown.pop()}")
    print(f"J = {yardstick(41) * 1e3:.2f} ms")
    for name in options.parts or [*PARTS, "chart"]:
        if name == "chart":
            from benchmarks.speed.chart import draw

            draw(options.chart)
            print(f"Time against size is drawn in {options.chart}.")
        else:
            for row in PARTS[name]():
                print(row, flush=True)


if __name__ == "__main__":
    main()
