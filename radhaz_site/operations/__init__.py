"""Running an installation: serving, first run, home page and upkeep."""
