"""How often words go together: counting, the shipped figures and reading them."""
