"""The formats that are kept for years: review events, revisions, and what is inside a PDF."""
