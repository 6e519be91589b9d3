"""One reader for each format. They give tables, arrays and records, and know nothing of nodes."""
