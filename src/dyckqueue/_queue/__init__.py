"""What a queue is given: its parameters and its service law, and how large it may be."""
