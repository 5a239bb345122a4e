"""What one reading may cost. The reader's and OCR's seconds are of processor time."""

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 20 * MEGABYTE  # A spreadsheet.
MAX_FILING_BYTES = 200 * MEGABYTE
MAX_TOTAL_BYTES = 250 * MEGABYTE
MAX_FILES = 20
MAX_PAGES = 1000
MAX_CELLS = 5_000_000
# Five million numbers take about 220 MB of sheet XML.
MAX_UNPACKED_BYTES = 320 * MEGABYTE
MAX_MEMORY_BYTES = 900 * MEGABYTE  # Beside the files themselves.
MAX_SECONDS = 60
SECONDS_A_FILING = 60  # More for each.
SECONDS_FOR_MANY = 900  # For a vendor's file, read company by company in a job.
MAX_READERS = 2  # At once, in one server process.

MAX_RECOGNISED_PAGES = 80
MAX_OCR_MEMORY_BYTES = 2560 * MEGABYTE  # Of address space; a quarter of it is used.
MAX_OCR_SECONDS_A_PAGE = 300
