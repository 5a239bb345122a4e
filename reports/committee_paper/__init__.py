"""The internal paper that reviewers and members decide from: all the workings behind a grade."""
