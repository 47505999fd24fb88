"""Concepts, their readers, and search."""
