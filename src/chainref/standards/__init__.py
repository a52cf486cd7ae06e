"""What a designation means, and the standards' figures. Imports nothing heavy."""
