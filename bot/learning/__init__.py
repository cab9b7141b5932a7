"""How the confusion set grows: from learners' choices and teachers' corrections."""
