"""Annotated corpora, in."""
