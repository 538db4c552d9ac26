"""Checking the figures that another study printed against its own inputs. No database."""
