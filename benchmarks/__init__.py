"""Measurements that the docs quote. Run them from the checkout: `python -m benchmarks.NAME`."""
