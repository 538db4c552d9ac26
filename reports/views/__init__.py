"""Plain function views, which leave every decision to `reports.workflow`."""
