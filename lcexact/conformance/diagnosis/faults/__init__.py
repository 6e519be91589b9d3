"""The kinds of fault. Each is a `Fault` and a function that proposes some from the samples of many sets.

A proposal may be wrong. The search keeps it only if undoing it leaves no error.
"""
