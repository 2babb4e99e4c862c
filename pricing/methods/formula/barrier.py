"""Continuously monitored barriers under Black-Scholes.

A knock-out is its payoff on the live side of the barrier, valued with no barrier, minus the mirror
image of that. A knock-in is the rest of the vanilla. All eight types are these two lines, with the
bands pointing different ways.
"""

from pricing.contracts import Barrier, Touch
from pricing.lazy import lazy
from pricing.methods.formula import jet
from pricing.methods.formula.first_passage import discounted_touch
from pricing.methods.formula.images import Band, Laws
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.vanilla import certain_value, chance_in_the_money, vanilla_value


class Wall:
    """A barrier seen from today's spot."""

    def __init__(self, market: Market, level: Number, is_up: bool) -> None:
        self.market, self.level, self.is_up = market, level, is_up
        self._towards = 1.0 if is_up else -1.0
        self._laws = Laws(market.with_noise())
        spot, barrier = jet.value_of(market.spot), jet.value_of(level)
        self.is_touched = spot >= barrier if is_up else spot <= barrier
        # ln(H/S), with a stand-in where the barrier is already touched.
        self._height = jet.where(self.is_touched, self._towards, jet.log_ratio(level, market.spot))

    def knock_out(self, sign: int, strike: Number) -> Number:
        alive = self._in_the_money(sign, strike) & self._live_side
        value = sign * (self._laws.value(strike, alive) - self._image_value(strike, alive))
        certain = 0.0
        if jet.some(self.market.is_certain):
            certain = certain_value(sign, strike, self.market) * (1.0 - self._forward_touches)
        return self._settle(value, certain, touched=0.0)

    def knock_in(self, sign: int, strike: Number) -> Number:
        # Built from its own two parts: "vanilla − out" would round a remote knock-in to noise.
        paid = self._in_the_money(sign, strike)
        ends_past = self._laws.value(strike, paid & self._far_side)
        value = sign * (ends_past + self._image_value(strike, paid & self._live_side))
        if jet.some(self.market.is_certain) or jet.some(self.is_touched):
            vanilla = vanilla_value(sign, strike, self.market)
            return self._settle(value, vanilla * self._forward_touches, touched=vanilla)
        return value

    def pays_untouched(self, sign: int, strike: Number, *, in_shares: bool) -> Number:
        """The chance of ending in the money with no touch."""
        law = self._laws.of(in_shares=in_shares)
        alive = self._in_the_money(sign, strike) & self._live_side
        chance, certain = law.mass(alive) - law.image_mass(alive, self._height), 0.0
        if jet.some(self.market.is_certain):
            plain = chance_in_the_money(sign, strike, self.market, in_shares=in_shares)
            certain = plain * (1.0 - self._forward_touches)
        return self._settle(chance, certain, touched=0.0)

    def pays_touched(self, sign: int, strike: Number, *, in_shares: bool) -> Number:
        """The chance of ending in the money after a touch."""
        law, paid = self._laws.of(in_shares=in_shares), self._in_the_money(sign, strike)
        returned = law.image_mass(paid & self._live_side, self._height)
        chance = law.mass(paid & self._far_side) + returned
        if jet.some(self.market.is_certain) or jet.some(self.is_touched):
            plain = chance_in_the_money(sign, strike, self.market, in_shares=in_shares)
            return self._settle(chance, plain * self._forward_touches, touched=plain)
        return chance

    def touch_probability(self, *, in_shares: bool = False) -> Number:
        law = self._laws.of(in_shares=in_shares)
        chance = law.mass(self._far_side) + law.image_mass(self._live_side, self._height)
        return self._settle(chance, self._forward_touches, touched=1.0)

    def survival_probability(self, *, in_shares: bool = False) -> Number:
        law = self._laws.of(in_shares=in_shares)
        chance = law.mass(self._live_side) - law.image_mass(self._live_side, self._height)
        return self._settle(chance, 1.0 - self._forward_touches, touched=0.0)

    def paid_at_hit(self) -> Number:
        """Today's value of 1 paid at the touch."""
        law, market = self._laws.cash, self._laws.market
        value = discounted_touch(
            self._towards * self._height * law.scale,
            self._towards * law.drift,
            market.rate * market.time,
        )
        arrives = self._forward_touches > 0
        carry = jet.where(arrives, self.market.carry, 1.0)
        arrival = jet.where(arrives, self._height / carry, 0.0)
        certain = jet.exp(-self.market.rate * arrival) * self._forward_touches
        return self._settle(value, certain, touched=1.0)

    @property
    def _live_side(self) -> Band:
        return Band.beyond(self._height, upward=not self.is_up)

    @property
    def _far_side(self) -> Band:
        return Band.beyond(self._height, upward=self.is_up)

    @lazy
    def _forward_touches(self) -> Number:
        """1.0 where spot follows the forward for certain and that reaches the barrier."""
        if not jet.some(self.market.is_certain):
            return 0.0
        growth = jet.value_of(self.market.carry) * jet.value_of(self.market.time)
        reaches = self._towards * (growth - jet.value_of(self._height)) >= 0
        return 1.0 * (reaches & self.market.is_certain)

    def _in_the_money(self, sign: int, strike: Number) -> Band:
        return Band.beyond(jet.log_ratio(strike, self.market.spot), upward=sign > 0)

    def _image_value(self, strike: Number, band: Band) -> Number:
        return self._laws.image_value(strike, band, self._height)

    def _settle(self, value: Number, certain: Number, touched: Number) -> Number:
        value = jet.where(self.market.is_certain, certain, value)
        return jet.where(self.is_touched, touched, value)


def barrier_value(option: Barrier[Number], market: Market, level: Number) -> Number:
    """The option with its rebate, monitored continuously at `level`."""
    wall = Wall(market, level, option.is_up)
    knock = wall.knock_out if option.knocks_out else wall.knock_in
    value = knock(1 if option.right == "call" else -1, option.strike)
    if not jet.some(option.rebate):
        return value
    if option.pays_rebate_at_hit:
        return value + option.rebate * wall.paid_at_hit()
    chance = wall.touch_probability() if option.knocks_out else wall.survival_probability()
    return value + option.rebate * market.discount * chance


def touch_value(option: Touch[Number], market: Market) -> Number:
    wall = Wall(market, option.barrier, option.is_up)
    in_shares = option.pays == "asset"
    if option.pay_at == "hit":
        each = jet.where(wall.is_touched, market.spot, option.barrier) if in_shares else 1.0
        return option.payout * each * wall.paid_at_hit()
    chance = wall.touch_probability if option.kind == "one-touch" else wall.survival_probability
    return option.payout * market.delivered(in_shares=in_shares) * chance(in_shares=in_shares)
