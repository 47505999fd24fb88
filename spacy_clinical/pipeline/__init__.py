"""One module or folder for each factory: Doc -> features -> learning -> annotations."""
