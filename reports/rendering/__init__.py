"""From HTML to PDF/A. `process` is the way in; `child` and `typesetter` run in a process of their own."""
