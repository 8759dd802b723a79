"""The paper's algorithm. It writes events, and nothing that reads them is in here."""
