"""Long work on the task queue, with progress, and recovery from a killed worker."""
