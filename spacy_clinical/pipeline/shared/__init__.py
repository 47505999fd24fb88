"""What several components need. A component imports no file from another's folder."""
