"""Walks a claim's value back from expiry, date by date.

A knock-in needs two layers of values. The vanilla is solved on the whole grid, and is what the
knock-in becomes at the barrier. While the barrier is watched, only its live side is solved.
A jump off that side brings the rebate, or the vanilla, where it lands.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pricing.fields import Array, Flags
from pricing.methods.claim import Claim, Date, Wall
from pricing.methods.early_exercise import earnings
from pricing.methods.finite_difference.choice import better_of, crossings
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.landing import Landing
from pricing.methods.finite_difference.layer import Layer
from pricing.methods.finite_difference.plan import Plan
from pricing.methods.finite_difference.sampling import Curve, mend, sample
from pricing.methods.finite_difference.stepping import JumpTerm, Stencil, Steps


@dataclass
class Solver:
    claim: Claim
    dynamics: Dynamics
    plan: Plan
    keeps_history: bool = False
    kinks: list[float] = field(default_factory=list)  # spots at which the last date left one
    all_kinks: list[list[float]] = field(default_factory=list)  # the same for each date

    def solve(self) -> Layer:
        """The claim's own layer, with today's values."""
        for number in reversed(range(len(self.plan.dates))):
            date, self.kinks = self.plan.dates[number], []
            opens_window = date.is_fixing and self.claim.is_continuous
            if date.dividends or opens_window or date is self.plan.dates[-1]:
                self._cross_date(date)
            else:
                self._cross_plain_date(date)
            self.all_kinks.append(self.kinks)
            self._cross_period(self.plan.steps(number), date.is_watched and bool(self._walls))
        return self.own

    def after_jump(self, spots: Array) -> Array:
        """The mean value just after a jump from each of `spots` today, once solved."""
        assert self.dynamics.jumps
        layer = self.own.smooth_part()
        landing = Landing.on(layer.spots, self.dynamics.jumps, spots)
        mean = landing.mean(layer.values, layer.lines[-1])
        if self.claim.knocks_in and self._walls and self.plan.dates[0].is_watched:
            vanilla = self.vanilla
            whole = Landing.on(vanilla.spots, self.dynamics.jumps, spots)
            mean += whole.mean(vanilla.values, vanilla.lines[-1])
            mean -= landing.within(vanilla.values[layer.nodes])
        return mean

    @cached_property
    def own(self) -> Layer:
        is_cut = self._walls and self.claim.is_always_watched
        return self._layer(self._live_nodes if is_cut else slice(None), not self.claim.knocks_in)

    @cached_property
    def vanilla(self) -> Layer:
        return self._layer(slice(None), is_held=True)

    @cached_property
    def _live(self) -> Layer:
        if self.claim.is_always_watched:
            return self.own
        return self._layer(self._live_nodes, not self.claim.knocks_in)

    def _layer(self, nodes: slice, is_held: bool) -> Layer:
        claim, spots = self.claim, self.plan.grid.spots[nodes]
        floor = claim.payoff(spots) if is_held and claim.is_american else None
        dynamics, worth_taking = self.dynamics, None
        if is_held and claim.vanilla and claim.has_boundary(dynamics.model):
            earned = earnings(claim.vanilla, dynamics.rate, dynamics.carry, spots)
            worth_taking = claim.payoff(spots) * (
                (earned > 0) | claim.may_die_unseen(dynamics.model)
            )
        shares = max(
            abs(claim.leg.shares) if claim.leg else 0.0, *(wall.shares for wall in claim.walls), 1.0
        )
        return Layer(nodes, Stencil(dynamics, spots), floor, worth_taking, shares)

    @cached_property
    def _walls(self) -> list[tuple[Wall, int]]:
        """The barriers on the grid, each with its node. One that is out of reach is not."""
        nodes = self.plan.grid.nodes_on
        return [(wall, nodes[wall.level]) for wall in self.claim.walls if wall.level in nodes]

    @property
    def _live_nodes(self) -> slice:
        ends = {wall.is_up: node + wall.is_up for wall, node in self._walls}
        return slice(ends.get(False), ends.get(True))

    def _cross_date(self, date: Date) -> None:
        """The jump condition: the value just before is the value just after, at the new price."""
        claim, is_expiry = self.claim, date is self.plan.dates[-1]
        holder = self.vanilla if claim.knocks_in else self.own
        held, breaks = (claim.payoff if is_expiry else holder.curve()), claim.levels
        if date.is_exercise:
            part = holder.smooth_part()
            held, breaks = self._or_exercised(held), breaks + self._kinks(part.values, part.spots)
            self.kinks = [date.price_before(kink) for kink in self.kinks]

        def hit(spots: Array) -> Array:
            return held(spots) if claim.knocks_in else self._rebate(date.time, spots)

        def unpaid(spots: Array) -> Array:
            return np.full_like(spots, claim.cash_if_missed)

        if claim.knocks_in:
            self._set(self.vanilla, held, date, breaks)
            missed = unpaid if is_expiry else self.own.curve()
        else:
            missed = unpaid if is_expiry and not claim.leg else held

        def checked(spots: Array) -> Array:
            values = np.where(claim.is_breached(spots), hit(spots), missed(spots))
            # A drop is a touch at once, but a fixing leaves a moment to exercise after it.
            can_exercise = date.is_fixing and self.own.floor is not None
            return np.maximum(values, claim.payoff(spots)) if can_exercise else values

        drop_can_hit = date.is_watched and claim.lower and date.dividends
        self._set(self.own, checked if date.is_fixing or drop_can_hit else missed, date, breaks)

    def _set(self, layer: Layer, after: Curve, date: Date, levels: list[float]) -> None:
        def before(spots: Array) -> Array:
            return after(date.price_after(spots))

        breaks = [date.price_before(level) for level in (0.0, *levels)]
        curve: Curve = before
        is_cut = layer is self.own and date.is_watched and self._walls
        spots = self._live.spots if is_cut else layer.spots
        if layer.floor is not None:
            curve = self._or_exercised(before)
            breaks += self.claim.levels[:1]
            breaks += self._kinks(before(spots), spots) if date.dividends else []
        breaks = [level for level in breaks if spots[0] < level < spots[-1]]
        layer.values = sample(curve, self.plan.grid, breaks)[layer.nodes]
        if self.keeps_history and self.kinks:
            layer.unmended = curve(layer.spots)

    def _cross_plain_date(self, date: Date) -> None:
        """A date with no dividend moves no node, so it needs no interpolation."""
        claim, own = self.claim, self.own
        holder = self.vanilla if claim.knocks_in else own
        if date.is_exercise and claim.vanilla:
            part = holder.smooth_part()
            holder.values = holder.values.copy()
            nodes = part.nodes if holder.live else slice(None)
            holder.values[nodes], found = better_of(part.values, claim.vanilla, part.spots)
            self.kinks = [crossing.spot(part.spots) for crossing in found]
        if not date.is_fixing:
            return
        hit = self.vanilla.values if claim.knocks_in else self._dead(date.time)
        missed, own.values = own.values, np.where(self._is_past, hit, own.values)
        for wall, node in self._walls:
            below, above = (missed, hit) if wall.is_up else (hit, missed)
            own.values[node] = above[node]
            left, middle, right = (above[node - 1 : node + 2] - below[node - 1 : node + 2]).tolist()
            mend(own.values, node, gap=0.0, jump=middle, kink=(right - left) / 2, bend=0.0)

    @cached_property
    def _is_past(self) -> Flags:
        return self.claim.is_breached(self.own.spots)

    def _cross_period(self, steps: Steps, is_watched: bool) -> None:
        claim, own, vanilla = self.claim, self.own, self.vanilla
        walls = self._walls if is_watched else []
        rows = np.empty(0)  # of the vanilla: whole if needed, and else only on the walls
        is_whole = self.keeps_history or self.dynamics.jumps is not None
        kept = slice(None) if is_whole else np.array([node for _, node in walls], dtype=int)
        if claim.knocks_in:
            ends, slopes = vanilla.far_ends(steps.times, claim.expiry)
            marched = vanilla.march(steps, ends, self._jump_term(vanilla, ends, slopes))
            rows = np.array([row[kept] for row in marched])
        layer = self._live if is_watched else own
        if layer is not own:
            layer.values = own.values[layer.nodes].copy()
        own.live = None if layer is own else layer
        ends, slopes = layer.far_ends(steps.times, claim.expiry)
        for number, (wall, node) in enumerate(walls):
            side = -wall.is_up
            if claim.knocks_in:
                ends[:, side] = rows[:, node if is_whole else number]
            else:
                ends[:, side] = claim.rebate(self.dynamics.rate, steps.times, wall.level)
                slopes[:, side] = wall.shares
        jumps = self._jump_term(layer, ends, slopes, rows if claim.knocks_in and walls else None)
        for wall, _ in walls:
            side = -wall.is_up
            if layer.floor is not None:  # the holder exercises just before the hit if that pays
                ends[:, side] = np.maximum(ends[:, side], layer.floor[side])
            layer.values[side] = ends[0, side]
        for number, values in enumerate(layer.march(steps, ends, jumps)):
            if self.keeps_history:
                own.times.append(steps.times[number])
                row = values
                if layer is not own:
                    row = self._joined(rows[number] if len(rows) else self._dead(own.times[-1]))
                own.history.append(row if own.unmended is None else own.unmended)
                own.unmended = None
        if layer is not own:
            own.values = self._joined(vanilla.values if len(rows) else self._dead(steps.times[-1]))

    def _jump_term(
        self, layer: Layer, ends: Array, slopes: Array, vanillas: Array | None = None
    ) -> JumpTerm | None:
        """Given the `vanillas` at each time, a jump is worth their mean, plus the live side's
        excess over them. Past a wall there is no excess."""
        jumps = self.dynamics.jumps
        if jumps is None:
            return None
        layer.set_lines(ends, slopes)
        landing = self.plan.landing(jumps, layer.nodes)
        known: Array | float = 0.0
        if vanillas is not None:
            whole, lines = self.plan.landing(jumps, self.vanilla.nodes), self.vanilla.lines
            known = whole.mean(vanillas.T, lines.T)[layer.nodes].T
            known -= landing.within(vanillas[:, layer.nodes].T).T
            layer.lines -= lines
            for wall, _ in self._walls:
                layer.lines[:, 2 * wall.is_up : 2 * wall.is_up + 2] = 0.0
        return JumpTerm(jumps.intensity, landing.within, known + landing.beyond(layer.lines.T).T)

    def _joined(self, dead: Array) -> Array:
        values = dead.copy()
        values[self._live.nodes] = self._live.values
        return values

    def _dead(self, time: float) -> Array:
        """What a knock-out is worth on each node, if it is about to be found past the barrier."""
        rebate = self._rebate(time, self.own.spots)
        return rebate if self.own.floor is None else np.maximum(rebate, self.own.floor)

    def _rebate(self, time: float, spots: Array) -> Array:
        return self.claim.rebate(self.dynamics.rate, np.full_like(spots, time), spots)

    def _or_exercised(self, held: Curve) -> Curve:
        return lambda spots: np.maximum(held(spots), self.claim.payoff(spots))

    def _kinks(self, held: Array, spots: Array) -> list[float]:
        assert self.claim.vanilla
        found = [crossing.spot(spots) for crossing in crossings(held, self.claim.vanilla, spots)]
        self.kinks += found
        return found
