"""Long work. Each task is a generator that a worker process runs, so no viewer waits on it."""
