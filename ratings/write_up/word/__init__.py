"""Word, both ways. See docs/word.md."""
