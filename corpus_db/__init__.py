"""Japanese analysis, the shipped figures and the two stores."""
