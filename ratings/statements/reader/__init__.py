"""Read financial statements from spreadsheets and text. Plain Python: no Django, no database."""
