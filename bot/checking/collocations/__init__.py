"""Word choice: whether two words go together, judged from counts and the confusion set."""
