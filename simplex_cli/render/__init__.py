"""One view of each step and result, and one writer per output format."""
