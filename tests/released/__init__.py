"""What each release offered and stored. Never replace a file in these folders: every later release must pass."""
