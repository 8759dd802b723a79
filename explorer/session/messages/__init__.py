"""What passes between a page and its session, as typed structures."""
