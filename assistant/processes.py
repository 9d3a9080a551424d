"""How the program starts its worker processes."""

from __future__ import annotations

import subprocess
import sys
from typing import Any

DETACHED: dict[str, Any]
"""Arguments for Popen that keep Ctrl-C, which is for the program to handle, from reaching the worker."""
if sys.platform == "win32":
    DETACHED = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
else:
    DETACHED = {"start_new_session": True}
