"""Finding doubtful pairs and their fixes."""
