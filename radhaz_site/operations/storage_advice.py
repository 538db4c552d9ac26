"""What a command says when a write is refused. Unlike a page, it may name folders."""

from django.conf import settings

from radhaz_site.core import faults
from radhaz_site.core.health import data_folder_fault

_OF_POSTGRESQL = (faults.POSTGRESQL_DISK_FULL, faults.POSTGRESQL_OVER_QUOTA, faults.POSTGRESQL_READ_ONLY)
# For these, a trial write in the data folder may say more.
_VAGUE = (faults.WRITE_FAILED, faults.CANNOT_OPEN, faults.READ_ONLY_DATA)


def storage_advice(error: Exception) -> str:
    """Nothing if the error has another cause."""
    fault = faults.storage_fault(error)
    if fault in _OF_POSTGRESQL:
        return f"{fault.title}. PostgreSQL says: {error}"
    if fault in _VAGUE or isinstance(error, PermissionError):
        fault = data_folder_fault() or fault
    if not fault:
        return ""
    return (
        f"{fault.title} ({error}).\nThe data folder, {settings.DATA_DIR}, must be writable and have room. "
        "A backup, restore or upgrade needs room there for two more copies of the database."
    )
