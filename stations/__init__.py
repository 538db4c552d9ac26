"""What is true of a station: its inputs, results and protection."""

from radhaz_site import moved_modules

moved_modules.install()
