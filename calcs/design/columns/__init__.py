"""Columns: slenderness, design moments, bars and links."""
