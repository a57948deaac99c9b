"""Room for deep recursion on one thread, in C's stack and in CPython's."""

import sys
import threading
from collections.abc import Callable

from leo import limits

_USUAL_BYTES = 255 * 2**20
"""As much as Windows gives."""
_MOST_BYTES = 8 * _USUAL_BYTES
_BYTES_PER_CALL = 1_300
_BYTES_PER_C_LEVEL = 300
_RESERVED_FRAME_SLOTS = 2**20
_STATE_WORDS = 24
_TELLING_STEP = 999


def start_deep_thread(work: Callable[[], None], name: str) -> threading.Thread:
    """Its stack grows with the limit on nested calls."""
    wanted = min(limits.CALL_DEPTH.value * _BYTES_PER_CALL // 2**20 * 2**20, _MOST_BYTES)
    size = _USUAL_BYTES if sys.platform == "win32" else max(_USUAL_BYTES, wanted)

    def outermost() -> None:
        if (3, 12) <= sys.version_info < (3, 14):
            _allow_c_recursion(size // _BYTES_PER_C_LEVEL)
        work()

    # CPython maps and unmaps its stack of frames 16 KB at a time, which is a quarter of the cost of a deep recursion.
    # One oversized frame makes it map a block of twice the size, and the frames inside use the rest of that block.
    outermost.__code__ = outermost.__code__.replace(co_stacksize=_RESERVED_FRAME_SLOTS)
    thread = threading.Thread(target=outermost, name=name, daemon=True)
    usual_size = threading.stack_size(size)
    try:
        thread.start()
    finally:
        threading.stack_size(usual_size)
    return thread


def _allow_c_recursion(levels: int) -> None:
    """Python 3.12 and 3.13 end recursion through C after a few thousand levels, however large the stack is.

    They count the levels that are left in the thread's state. `Py_LeaveRecursiveCall` adds one, but adding them all
    that way would take longer than a small run. So a few calls show which word holds the count, and that is raised.
    """
    from ctypes import POINTER, PYFUNCTYPE, c_int, pythonapi

    words = PYFUNCTYPE(POINTER(c_int * _STATE_WORDS))(("PyThreadState_Get", pythonapi))().contents
    leave = PYFUNCTYPE(None)(("Py_LeaveRecursiveCall", pythonapi))
    before = words[:]
    for _ in range(_TELLING_STEP):
        leave()
    moved = [index for index, word in enumerate(words[:]) if word == before[index] + _TELLING_STEP]
    if len(moved) == 1:
        words[moved[0]] += levels
