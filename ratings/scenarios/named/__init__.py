"""Named scenarios: what they hold, their grades, saving them, and freezing them with a revision."""
