"""The statistics, in plain Python: see docs/model-test.md. Floats serve intervals, never a cut-off."""
