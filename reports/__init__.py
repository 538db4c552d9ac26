"""What is said about a station, and who approved it."""

from radhaz_site import moved_modules

moved_modules.install()
