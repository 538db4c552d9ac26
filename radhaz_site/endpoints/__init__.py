"""What every operation of the HTTP API shares: tokens, strict JSON, paging and errors."""
