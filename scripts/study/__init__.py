"""The study that scripts/reproduce runs: its runs, its figures and its tables."""
