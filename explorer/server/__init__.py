"""All that knows about Panel."""
