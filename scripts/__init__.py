"""The steps behind project.yml. They are not part of the installed package."""
