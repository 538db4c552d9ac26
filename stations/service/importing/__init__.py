"""Bringing a sheet into the database: a plan that is shown first, then written whole or not at all."""
