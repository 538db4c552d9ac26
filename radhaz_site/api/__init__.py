"""The HTTP API as a whole: its routes, its OpenAPI document and its reference page."""
