"""Turn what was read into chapters, and name whatever cannot come along."""
