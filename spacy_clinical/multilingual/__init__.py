"""Chinese and Japanese. The English pipeline imports nothing from here."""
