"""The HTTP API's operations on stations. Users script against these routes and keys: never rename one."""
