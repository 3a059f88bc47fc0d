"""Benchmarks: `scripts/bench [SECTION...]`."""
