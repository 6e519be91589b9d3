"""One file for each kind of fault. Each gives its causes only if it predicts the subject's answers."""
