"""Plain implementations of the transform, in which faults are planted. They do not use lcexact."""
