"""For maintainers: training and measuring the checker. Needs the `train` extra."""
