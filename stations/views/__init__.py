"""Plain function views, which leave every change to `stations.service`."""
