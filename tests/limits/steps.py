"""Counts work in lines of Python, which do not depend on the machine or its load."""

import sys
from itertools import count

from leo.runtime.engine import on_engine


def steps_of(work):
    counter = count()

    def trace(frame, event, argument):
        next(counter)
        return trace

    def traced():
        earlier = sys.gettrace()
        sys.settrace(trace)
        try:
            return work()
        finally:
            sys.settrace(earlier)

    on_engine(traced)
    return next(counter)
