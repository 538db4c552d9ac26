"""Plain function views. A revision changes state only through `reports.service.workflow`."""
