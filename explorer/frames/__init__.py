"""State to plain drawable data. The page and the exported file draw the same frames."""
