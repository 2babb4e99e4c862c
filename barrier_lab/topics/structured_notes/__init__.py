"""Controls, charts and sentences of the structured notes page. The share starts at 100."""

PRODUCTS = {
    "reverse-convertible": "Reverse convertible",
    "shark-fin": "Shark fin",
    "bonus": "Bonus certificate",
    "autocallable": "Autocallable",
    "combo": "Long combo",
}
INTRODUCTIONS = {
    "reverse-convertible": "It pays a high coupon and returns your 100. But if the barrier is "
    "touched and spot ends below its start, you get the share instead, which is worth less.",
    "shark-fin": "It repays an agreed part of your money, plus a multiple of any rise in spot. "
    "The multiple is the participation. A touch of the barrier cancels that extra payment.",
    "bonus": "It follows the share, without its dividends. If the barrier is never touched, it "
    "pays at least the bonus level.",
    "autocallable": "On the first review date with spot at the trigger or above, the note is "
    "called: it repays 100 and a coupon. If it is never called, a touch can cause a loss.",
    "combo": "An importer must buy currency at expiry. It buys a call and sells a put. This is a "
    "long combo, or risk reversal.",
}

MATHS = r"""
Write $S_0$ for the starting price and $n = 100/S_0$. DIP is a down-and-in put, DOP a down-and-out
put and UOC an up-and-out call, each priced by the barrier formula.

$$
\begin{aligned}
\text{reverse convertible} &= 100e^{-rT} + 100\,c\textstyle\sum_i \Delta t\,e^{-rt_i}
  - n\,\text{DIP}(S_0, H)\\
\text{shark fin} &= 100\,P e^{-rT} + p\,n\,\text{UOC}(S_0, H) + 100\,R\;\text{one-touch}(H)\\
\text{bonus certificate} &= 100e^{-qT} + n\,\text{DOP}(B, H)\\
\text{autocallable} &= 100\textstyle\sum_i \pi_i(1 + c\,t_i)e^{-rt_i}
  + 100\left(1 - \sum_i \pi_i\right)e^{-rT} - n\,\text{DIP}^{*}
\end{aligned}
$$

A term is fair when the sum is 100. The sum is a straight line in the coupon $c$ and in the
participation $p$, so each takes one division. The bonus level $B$ is found by a root search.
$P$ is the share of the face that is protected and $R$ the share paid after a touch.

In the autocallable, $\pi_i$ is the chance of a call on date $t_i$, and $\text{DIP}^{*}$ is a
down-and-in put that a call cancels. They have no simple formula. The density of the paths not yet
called is carried from date to date by numerical integration, and cut off at the trigger each time.

The long combo is $\text{call}(K_2) - \text{put}(K_1)$ with $K_1 \le K_2$. With vanilla legs and
$K_1 = K_2$ it is a forward, so it can cost nothing only if $K_2$ is at least the forward price.

The Greeks are the sums of the legs' Greeks, with the starting price and every level held fixed. The
simulation uses none of these formulas: it applies the note's terms to each path.

These prices use one flat vol, monitor the barrier continuously, and ignore the chance that the
issuer defaults. The tabs under *Value* add the smile, credit risk and a margin.
"""
