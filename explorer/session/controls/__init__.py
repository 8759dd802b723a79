"""What each command does to a viewer's store."""
