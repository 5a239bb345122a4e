"""The agency's certificate, and the digital signature on each report that is issued."""
