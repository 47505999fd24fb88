"""Learners that know nothing of Docs: arrays in, arrays out."""
