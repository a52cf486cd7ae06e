"""DuckDB: loading, migrating and querying."""
