"""For maintainers: computing the shipped figures. Needs the `train` extra."""
