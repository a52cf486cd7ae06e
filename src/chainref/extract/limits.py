"""How much chainref is willing to read. A file beyond a limit is refused whole, never cut short."""

MAX_FILE_BYTES = 500_000_000
MAX_TEXT_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 100_000_000
MAX_PAGES = 2_000
MAX_CELLS = 2_000_000
