"""The checker's side: digests, comments, sign-offs, and where a number came from."""
