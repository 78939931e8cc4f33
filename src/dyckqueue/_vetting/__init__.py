"""Reading what a user passes, the limits on it, and the errors that refuse it."""
