"""The HTTP API's operations on exhibits. Users script against these routes and keys: never rename one."""
