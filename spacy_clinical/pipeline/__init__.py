"""One module a factory: Doc -> features -> learning -> annotations."""
