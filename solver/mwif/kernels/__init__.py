"""The compiler set-up and the small compiled helpers that the methods share."""
