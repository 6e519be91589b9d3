"""Reference vectors, for test suites that never run Python."""
