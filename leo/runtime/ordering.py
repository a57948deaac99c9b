"""Puts definitions in an order in which they can run."""

from collections.abc import Sequence


def run_order(needs: Sequence[Sequence[int]], is_function: Sequence[bool]) -> list[list[int]]:
    """Groups of definitions that need each other, each after those that it needs (Tarjan's algorithm).

    Within a group the functions come first, since making one runs nothing.
    """
    entered: dict[int, int] = {}
    lowest: dict[int, int] = {}
    finished: list[int] = []
    groups: list[list[int]] = []

    def visit(index: int) -> None:
        entered[index] = lowest[index] = len(entered)
        first_member = len(finished)
        for needed in needs[index]:
            if needed not in entered:
                visit(needed)
            lowest[index] = min(lowest[index], lowest.get(needed, len(entered)))
        finished.append(index)
        if lowest[index] == entered[index]:
            groups.append(sorted(finished[first_member:], key=lambda member: not is_function[member]))
            del finished[first_member:]
            for member in groups[-1]:
                del lowest[member]

    for index in range(len(needs)):
        if index not in entered:
            visit(index)
    return groups


def is_recursive(group: Sequence[int], needs: Sequence[Sequence[int]]) -> bool:
    return len(group) > 1 or group[0] in needs[group[0]]
