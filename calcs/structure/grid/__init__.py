"""Sets out a building whose members follow from its grid."""
