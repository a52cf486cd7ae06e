"""Drive, leaf and conveyor sizing by the makers' own procedures, on top of the warehouse."""
