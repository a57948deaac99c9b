"""Moves a page that reads the time on to the present. The tab asks, since it knows when that disturbs no edit."""

import time

from leo.server.protocol import Request, handles
from leo.server.session import Session


@handles("tick", Request)
def tick(session: Session, _: Request) -> None:
    old = session.snapshot
    if not old or session.is_behind or session.offer:
        return
    new = session.compute(lambda: old.at(time.time()))
    if new is not old:
        # A run of typing in the page goes on across ticks.
        applied = session.applied if session.view.kind == "page" else None
        session.show(new)
        session.applied = applied
