"""The proven search for a maximum on the cube, and the minimum and maximum of an interpolant."""
