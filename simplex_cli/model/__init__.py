"""What every other package speaks of: problems, exact numbers, styles and errors."""
