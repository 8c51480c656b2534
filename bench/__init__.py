"""Speed, as ratios measured side by side in one run. Each `bench_*.py` module has a `run()` that yields rows."""
