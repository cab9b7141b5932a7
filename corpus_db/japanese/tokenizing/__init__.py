"""From text as it was typed to tokens."""
