"""Reading a case: every fault is collected, and whatever is sound is kept for a partial result."""
