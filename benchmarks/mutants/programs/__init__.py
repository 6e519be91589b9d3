"""Plain implementations, in which faults are planted. They do not use lcexact."""
