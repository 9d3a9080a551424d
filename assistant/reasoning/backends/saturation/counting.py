"""At-most restrictions: neighbours that are too many are made one (rules R4 to R6 of Kazakov, 2009).

That follows where at most one is allowed. Where more are, it is a guess, which only the search for a model may make.
"""

from __future__ import annotations

from assistant.reasoning.backends.saturation.context import Context, Inference, Neighbour
from assistant.reasoning.backends.saturation.links import Demand, Label, Links
from assistant.reasoning.backends.saturation.rules import BOTTOM, OPEN, Limit


class Counting:
    def __init__(self, links: Links, guessing: bool) -> None:
        self.links = links
        self.limits = links.rules.limits
        self.guessing = guessing

    def apply(self, context: Context, loop: Label | None) -> None:
        """The context's successors are up to date."""
        counted = {}
        for atom in sorted(context.atoms.keys() & self.limits.keys()):
            limit = self.limits[atom]
            demands = counted[atom] = tuple(
                demand
                for demand, successor in context.successors.items()
                if limit.role in self.links.demand(demand).label.roles and limit.filler in successor.atoms
            )
            fixed = [*filter(None, [loop]), *(context.edges or {}).values()]
            if self._among_successors(context, atom, demands, sum(limit.role in label.roles for label in fixed)):
                return
            if loop and limit.role in loop.roles:
                counted[atom] = (*demands, BOTTOM)  # It is its own neighbour, which no predecessor can stand for.
        if counted != context.counted:
            context.counted, context.announced = counted, 0
        for demand, successor in context.successors.items():
            for atom, theirs in successor.counted.items():
                if self._with_predecessor(context, demand, atom, theirs):
                    return

    def _may_merge(self, limit: Limit) -> bool:
        return self.guessing or (limit.most == 1 and limit.exact)

    def _among_successors(self, context: Context, atom: int, demands: tuple[int, ...], fixed: int) -> bool:
        """Whether any were merged. `fixed` neighbours cannot be."""
        limit, wanted = self.limits[atom], [self.links.demand(demand) for demand in demands]
        composite = limit.role in self.links.box.composite
        if fixed + sum(demand.least for demand in wanted) <= limit.most and not composite:
            return False
        neighbours = (
            Neighbour(context.successors[demand], one.label.inverse, (limit.filler,))
            for demand, one in zip(demands, wanted, strict=True)
        )
        cause, least = Inference((atom, *demands), tuple(neighbours)), max((one.least for one in wanted), default=0)
        if least > limit.most and limit.exact:
            context.derive([BOTTOM], cause)
        elif len(demands) > 1 and self._may_merge(limit):
            label = self.links.label(role for one in wanted for role in one.label.roles)
            fillers = frozenset().union(*(one.fillers for one in wanted))
            self._replace(context, demands, Demand(label, fillers, least), cause)
            return True
        else:
            context.derive([OPEN], cause)
        return False

    def _with_predecessor(self, context: Context, demand: int, atom: int, theirs: tuple[int, ...]) -> bool:
        """The successor for `demand` has the limit, and counts this context as well as successors of its own."""
        limit, mine, successor = self.limits[atom], self.links.demand(demand), context.successors[demand]
        if limit.role not in mine.label.inverse.roles or limit.filler not in context.atoms:
            return False
        own = {other: self.links.demand(other) for other in theirs if other != BOTTOM}
        total = 1 + (BOTTOM in theirs) + sum(other.least for other in own.values())
        if total <= limit.most:
            return False
        cause = Inference((demand, limit.filler), (Neighbour(successor, mine.label.inverse, (atom, *own)),))
        absorbed = [other for other in own.values() if other.least == 1 and self._may_merge(limit)]
        if total - len(absorbed) > limit.most:
            context.derive([OPEN], cause)
        context.derive(sorted(filler for other in absorbed for filler in other.fillers), cause)
        label = self.links.label(mine.label.roles.union(*(other.label.inverse.roles for other in absorbed)))
        if label is not mine.label:
            self._replace(context, (demand,), mine._replace(label=label), cause)
        return label is not mine.label

    def _replace(self, context: Context, demands: tuple[int, ...], stronger: Demand, cause: Inference) -> None:
        atom = self.links.merged(stronger)
        context.merged |= set(demands) - {atom}
        context.derive([atom], cause)
        context.todo.append(atom)
