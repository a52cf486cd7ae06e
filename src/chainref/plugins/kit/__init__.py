"""What every maker's tables need: numbers, headers, merged cells and continuations."""
