"""Dates in text, and weekly series. Text and numbers in and out; nothing here knows a Doc."""
