"""The guest's main loop. This process runs no student code: it forks for each call, or run of shared calls."""

from __future__ import annotations

import binascii
import gc
import io
import os
import resource
import signal
import sys
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from . import channel
from .audit import confine
from .call import Encoder, answer
from .children import Children
from .imports import compile_ahead, imports_of, preload
from .layout import layout_of
from .machine import furnish, watch_imports
from .sharing import Sharing

# A fork's exit status once it has sent its result.
ANSWERED = 93
MIB = 2**20


def serve(boot: Any) -> None:
    """`boot` is what another interpreter needs to become a guest."""
    settings = channel.receive_json()
    scratch = settings["scratch"] = os.getcwd()
    root = os.path.join(scratch, "submission")
    entry: str = settings["entry"]
    files = {path: binascii.a2b_base64(data) for path, data in settings.pop("files")}
    _write_files(root, files)

    children = Children(boot, settings)
    furnish(settings)
    layout = layout_of(root, entry, files[entry])
    settings["layout"] = vars(layout)
    wanted, own = imports_of(entry, files)
    broken = preload(wanted, [files[path] for path in (entry, *own)], settings["modules"])
    channel.send_json(channel.READY, {"reusable": True, "brokenModules": broken})

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        encoder = Encoder(root, entry, files[entry], layout, settings["incomplete"])
        compile_ahead(root, own)
    os.chdir(os.path.dirname(os.path.join(root, entry)))
    watch_imports()
    sys.stdout = sys.stderr = io.TextIOWrapper(
        io.BufferedWriter(io.FileIO(1, "w", closefd=False)), "utf-8", "backslashreplace", line_buffering=True
    )
    # Collecting cycles among millions of clause lists, which have none, would take a third of the time.
    gc.set_threshold(2_000_000, 10, 10)
    gc.freeze()

    writable = [scratch, *settings["alsoWritable"]]
    untouched = partial(_unchanged, writable, _listing(writable))
    while True:
        call = channel.receive_json()
        if "traced" in call:
            from .trace_call import prepare

            prepare([os.path.join(root, path) for path in (entry, *files)])
        pid = os.fork()
        if pid == 0:
            children.follow()
            _run_fork(encoder, call, settings, untouched)
        _, status, usage = os.wait4(pid, 0)
        if os.waitstatus_to_exitcode(status) != ANSWERED:
            _end_like(os.waitstatus_to_exitcode(status))
        _end_call(usage, reusable=untouched())


def _end_call(usage: resource.struct_rusage, **ready: bool) -> None:
    os.write(1, channel.END_OF_OUTPUT)
    channel.send_json(
        channel.READY, {**ready, "peakMiB": usage.ru_maxrss / (MIB if sys.platform == "darwin" else 1024)}
    )


def _run_fork(encoder: Encoder, call: Any, settings: dict[str, Any], untouched: Callable[[], bool]) -> NoReturn:
    status = 1
    try:
        # The host enforces the limits. These only catch what outruns it, so they are well above.
        _limit(resource.RLIMIT_CPU, int(2 * settings["cpuSeconds"]) + 5)
        _limit(resource.RLIMIT_DATA, int(2 * settings["memoryMiB"] + 1024) * MIB)
        sys.setrecursionlimit(sys.getrecursionlimit() + 20)
        if settings["confine"]:
            confine(settings["scratch"], **settings["confine"])
        output = sys.stdout
        sharing = Sharing(os.path.join(settings["scratch"], "submission")) if call.get("shares") else None
        while call:
            status = 1
            answer(encoder, call)
            status = ANSWERED
            output.flush()
            if not (sharing and sharing.tidy() and untouched()):
                break
            _end_call(resource.getrusage(resource.RUSAGE_SELF), reusable=True, stays=True)
            call = channel.receive_json()
    finally:
        os._exit(status)


def _limit(kind: int, value: int) -> None:
    try:
        resource.setrlimit(kind, (value, value))
    except (ValueError, OSError):
        pass  # A lower limit is in force already, or this system has no such limit.


def _end_like(code: int) -> NoReturn:
    """A fork that died may have left half a frame, so the whole guest ends, in the same way."""
    if code < 0:
        if -code != signal.SIGKILL:
            signal.signal(-code, signal.SIG_DFL)
        os.kill(os.getpid(), -code)
    os._exit(code)


def _write_files(root: str, files: dict[str, bytes]) -> None:
    for path, content in files.items():
        os.makedirs(os.path.dirname(os.path.join(root, path)), exist_ok=True)
        with open(os.path.join(root, path), "wb") as file:
            file.write(content)


def _unchanged(folders: list[str], before: list[object]) -> bool:
    try:
        return _listing(folders) == before
    except OSError:
        return False  # A process that the encoder left behind is still at work there.


def _listing(folders: list[str]) -> list[object]:
    """Differs after any change below these folders. Names and sizes count, since a clock tick can span a call."""
    listing: list[object] = []
    for top in folders:
        device = os.stat(top).st_dev
        for folder, inner, names in os.walk(top):
            # Another device is a read-only mount, such as an interpreter that lives under /tmp.
            inner[:] = [name for name in inner if os.lstat(os.path.join(folder, name)).st_dev == device]
            for path in (folder, *(os.path.join(folder, name) for name in names)):
                stat = os.lstat(path)
                listing.append((path, stat.st_ctime_ns, stat.st_size, stat.st_mode))
    return listing
