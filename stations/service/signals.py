"""The calls by which `reports` follows a station. Each is sent inside the transaction that changes it."""

from django.dispatch import Signal

# With `station` and `study`, before the station's row is written.
station_changed = Signal()
# With `stations`, each saved and either new or given another applicant, and `user`.
applicant_given = Signal()
# With `source`, and the `editor` of the copy, which is not finished yet.
station_copied = Signal()
