"""Files on the host that are named after a machine's files."""

import os
import re
import shutil
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

# What is safe in a file name on every system. A leading dot would hide the file, or name a folder.
_UNSAFE = re.compile(r"[^A-Za-z0-9 !#$&'()+,.=@^_~-]|^[. ]|[. ]\Z")
_WINDOWS_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\.|\Z)")


def host_name(name: str) -> str:
    """A name in machine characters as a single path component, with `%2F` for `/` and so on."""
    safe = _UNSAFE.sub(lambda found: _escaped(found[0]), name)
    return _escaped(safe[0]) + safe[1:] if _WINDOWS_DEVICE.match(safe) else safe


def machine_name(safe: str) -> str | None:
    """The name that `host_name` turns into this one, if there is any."""
    name = unquote(safe, encoding="latin-1")
    return name if safe.isascii() and host_name(name) == safe else None


def write_whole(path: Path, content: bytes) -> None:
    """Make or replace a file so that, whenever the process is killed, it is either as it was or complete."""
    draft = path.with_name(f".hpbasic-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        error.filename = str(path)  # the draft's name would mean nothing to the user
        raise
    finally:
        with suppress(OSError):
            draft.unlink()


def _escaped(letter: str) -> str:
    return f"%{ord(letter):02X}"
