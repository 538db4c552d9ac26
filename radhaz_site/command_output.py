"""Writing a sheet command's output, and saying why that failed."""

import os
import shutil
import sys
from pathlib import Path


def write_whole(path: Path, content: bytes) -> None:
    """A failure leaves no part of a file, and spares an earlier one."""
    target = path.resolve()
    draft = target.with_name(f".radhaz-{os.getpid()}.part")
    try:
        if path.exists() and not (path.is_file() and os.access(target, os.W_OK) and os.access(target.parent, os.W_OK)):
            # A device or a pipe, or a file that may not be replaced.
            path.write_bytes(content)
            return
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        if draft.exists():
            draft.unlink()
        raise OSError(error.errno, error.strerror, str(path)) from None


def discard_output() -> None:
    """Stops Python's complaint when it flushes at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def file_error_text(error: OSError, input_name: str) -> str:
    from .core.faults import storage_fault

    if not (fault := storage_fault(error)):
        return f"{error.filename or input_name}: {error.strerror}"
    try:
        sys.stdout.flush()
    except OSError:
        discard_output()
    return f"Cannot write {error.filename or 'the output or a temporary file'}: {error.strerror}. {fault.title}."
