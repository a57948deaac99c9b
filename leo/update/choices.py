"""Combines the ways back, each a list of changes with the best first, so that independent choices do not multiply."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial

from leo import limits
from leo.errors import Refusal
from leo.update.change import UNCHANGED, Change
from leo.update.delta import Delta
from leo.update.merge import merge_by_key

_ALTERNATIVES_PER_CANDIDATE = 4
_FOLLOW_UPS_PER_CANDIDATE = 200


class Choices:
    """No list of changes is ever empty: where there is no way, `Refusal` is raised.

    A deep recursion can offer a choice at every level. Past a budget, the search takes the first way that works.
    """

    def __init__(self, *, conservative: bool, is_seeding: bool) -> None:
        self.conservative = conservative
        self.is_seeding = is_seeding
        self.was_ambiguous = False
        # Whether a limit kept some way from being tried.
        self.was_cut = False
        self.most = limits.CANDIDATES.value
        self._alternatives = self.most * _ALTERNATIVES_PER_CANDIDATE
        self._follow_ups = self.most * _FOLLOW_UPS_PER_CANDIDATE

    def either(self, ways: Iterable[Callable[[], list[Change]]]) -> list[Change]:
        """All the ways that work, in order."""
        found: list[Change] = []
        refusal = None
        for way in ways:
            if found:
                self.was_ambiguous = True
                self._alternatives -= 1
                if self._alternatives < 0 or len(found) >= self.most:
                    self.was_cut = True
                    break
            try:
                found += way()
            except Refusal as refused:
                refusal = refusal or refused
        if not found:
            raise refusal or Refusal("Nothing here can give the new value.")
        return self.capped(found)

    def join(self, parts: Sequence[list[Change]]) -> list[Change]:
        """Changes that make all the parts at once: the best of each, and then one part varied at a time."""
        if len(parts) == 1:
            return parts[0]
        best = [ways[0] for ways in parts]
        varied = [(index, other) for index, ways in enumerate(parts) for other in ways[1:]]
        if self.conservative and varied:
            # Uses of one variable must agree, so they can only vary together.
            together = [[ways[min(rank, len(ways) - 1)] for ways in parts] for rank in range(max(map(len, parts)))]
            combinations = together + [
                [*best[:index], other, *best[index + 1 :]] for index, other in varied[: self.most]
            ]
            return self.either([partial(self.join, [[change] for change in chosen]) for chosen in combinations])
        return [
            self.merged(best),
            *[self.merged([*best[:index], other, *best[index + 1 :]]) for index, other in varied[: self.most - 1]],
        ]

    def then(
        self, changes: list[Change], key: Hashable, push: Callable[[Delta], list[Change]], *, wins: bool = True
    ) -> list[Change]:
        """Pays what each change owes to `key` by pushing that on. With `wins`, what that yields wins any clash."""
        if len(changes) == 1:
            splices, owed, doubts, by_lens, reached = changes[0]
            if key not in owed:
                return changes
            if len(owed) == 1 and not (splices or doubts or by_lens or reached):
                return push(owed[key])
        found: list[Change] = []
        pushed: list[tuple[Delta, list[Change]]] = []
        refusal = None
        for change in changes:
            if key not in change.deltas:
                found.append(change)
                continue
            deltas = dict(change.deltas)
            delta = deltas.pop(key)
            rest = Change(change.splices, deltas, change.doubts, change.by_lens, change.reached)
            # A change that varies something else takes only the best way here.
            ways = next((ways[:1] for earlier, ways in pushed[:2] if earlier is delta or earlier == delta), None)
            self._follow_ups -= bool(found) and ways is None
            if found and (len(found) >= self.most or (ways is None and self._follow_ups < 0)):
                self.was_cut = True
                continue
            try:
                if ways is None:
                    pushed.append((delta, ways := push(delta)))
                found += [self.both(rest, way) if wins else self.both(way, rest) for way in ways]
            except Refusal as refused:
                refusal = refusal or refused
        if refusal and not found:
            raise refusal
        return self.capped(found)

    def capped(self, changes: list[Change]) -> list[Change]:
        self.was_cut |= len(changes) > self.most
        return changes[: self.most]

    def merged(self, changes: Sequence[Change]) -> Change:
        if len(changes) < 2:
            return changes[0] if changes else UNCHANGED
        return self.both(self.merged(changes[: len(changes) // 2]), self.merged(changes[len(changes) // 2 :]))

    def both(self, left: Change, right: Change) -> Change:
        if self.conservative:
            for key in left.deltas.keys() & right.deltas.keys():
                if (name := getattr(key, "name", None)) and left.deltas[key] != right.deltas[key]:
                    raise Refusal(f"The uses of `{name}` do not agree, and the two-way merge needs them to.")
        return Change(
            left.splices + right.splices,
            merge_by_key(left.deltas, right.deltas),
            left.doubts + right.doubts,
            left.by_lens or right.by_lens,
            left.reached | right.reached if right.reached else left.reached,
        )
