"""Results, out: tables, OMOP, FHIR, standoff files and the review page."""
