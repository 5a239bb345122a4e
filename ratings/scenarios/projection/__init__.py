"""Project statements from a few drivers. Plain Python; the models are the house's, in `data/`."""
