"""Settings, URLs, the radhaz command, accounts and first run."""
