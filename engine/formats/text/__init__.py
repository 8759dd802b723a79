"""From the bytes of an input to its lines and their fields."""
