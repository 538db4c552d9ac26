"""Django's database backends, changed so that no wait is silent or endless."""
