"""`python -m bench [NAME]...` runs every benchmark, or those named, and exits 1 where a goal is missed."""

import importlib
import pkgutil
import sys

import bench


def main() -> int:
    names = [m.name.removeprefix("bench_") for m in pkgutil.iter_modules(bench.__path__) if m.name.startswith("bench_")]
    missed = False
    for name in sys.argv[1:] or names:
        print(f"\n{name}")
        for row in importlib.import_module(f"bench.bench_{name}").run():
            ratio = row.ours / row.baseline
            missed |= ratio > row.at_most
            print(
                f"  {'met   ' if ratio <= row.at_most else 'MISSED'} {row.what}: {row.ours * 1e3:.4g} {row.unit}; "
                f"{row.against}: {row.baseline * 1e3:.4g} {row.unit}; "
                f"ratio {ratio:.3g}, goal at most {row.at_most:.3g}",
                flush=True,
            )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
