"""The plan on the Site tab: its requests, and the forms that do the same without a script."""
