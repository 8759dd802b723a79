"""One viewer: commands come in, the store changes, and the parts that differ go out."""
