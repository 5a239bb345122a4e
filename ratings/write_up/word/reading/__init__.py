"""Read a .docx or Word's clipboard into `pieces`. Plain Python: all but `isolation` runs in a child."""
