"""The functions behind the public API, one module a topic. Import them from `chainref`."""
