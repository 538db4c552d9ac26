"""Tags by which pages outside this app show its panels."""
