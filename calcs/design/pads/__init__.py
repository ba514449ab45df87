"""Pad footings: size, bending, shear and punching."""
