"""The forms of words, and putting one word in the form of another."""
