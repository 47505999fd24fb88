"""Notes and corpora in; tables out."""
