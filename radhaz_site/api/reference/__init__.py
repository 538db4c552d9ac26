"""The reference page, which is rendered from the OpenAPI document."""
