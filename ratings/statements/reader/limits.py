"""What one reading may cost."""

MAX_FILE_BYTES = 20 * 1024 * 1024
MAX_FILES = 20
MAX_CELLS = 5_000_000
# Five million numbers take about 220 MB of sheet XML.
MAX_UNPACKED_BYTES = 320 * 1024 * 1024
MAX_MEMORY_BYTES = 900 * 1024 * 1024
MAX_SECONDS = 60
MAX_READERS = 2  # At once, in one server process.
