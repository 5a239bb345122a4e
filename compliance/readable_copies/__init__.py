"""Release 1.0.0 issued PDFs whose Chinese some readers cannot show. Find them, and copy them readably."""
