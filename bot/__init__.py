"""The tutor: events in, replies out."""
