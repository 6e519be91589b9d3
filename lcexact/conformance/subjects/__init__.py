"""The implementation under test, run in a process of its own."""
