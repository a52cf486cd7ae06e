"""Results as people read them: terminal tables and the HTML page."""
