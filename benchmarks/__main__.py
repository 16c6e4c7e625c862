"""Run the benchmarks that are named, or all of them, and print a Markdown table."""

import argparse
import importlib

_NAMES = (
    "runner",
    "jobs",
    "exports",
    "site",
    "app",
    "sweep",
    "explorers",
    "library",
    "reader",
    "design",
)

parser = argparse.ArgumentParser(prog="workbook.py bench", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(_NAMES)}")
names = parser.parse_args().names or _NAMES
unknown = set(names) - set(_NAMES)
if unknown:
    parser.error(f"there is no benchmark {min(unknown)!r}")

print("| Work | Measured | Target | Result | Detail |\n|---|---|---|---|---|")
for name in names:
    for result in importlib.import_module(f"benchmarks.{name}").measure():
        print(result, flush=True)
