"""The only code that writes stations. Every change stores its results and its history in one transaction."""
