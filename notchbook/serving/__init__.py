"""`serve`'s processes. Gunicorn starts, replaces and stops them; Waitress speaks HTTP within each."""
