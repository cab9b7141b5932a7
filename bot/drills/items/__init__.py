"""Makes fill-in-the-blank items in which exactly one option is right."""
