"""For maintainers: training and measuring the checker. Needs the `train` extra; never imported when serving."""
