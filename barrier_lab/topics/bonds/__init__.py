"""The bonds page: its inputs, the short rate's behaviour, and what bonds are worth."""

MATHS = r"""
A zero pays 1 at $T$. If the short rate $r(t)$ is known, no arbitrage gives
$P=\exp\big(-\int_0^T r\,dt\big)$, and a coupon bond is a sum of such zeros. If the rate is random,

$$
\text{Vasicek: } dr=\kappa(\theta-r)\,dt+\sigma\,dW,\qquad
\text{CIR: } dr=\kappa(\theta-r)\,dt+\sigma\sqrt r\,dW ,
$$

with speed $\kappa$ and level $\theta$. The rate is not an asset, so a bond can be hedged only with
another bond. The hedge shows that all bonds earn the same excess return per unit of risk, but
not how large it is. This **market price of risk** is an input: $\lambda$ for Vasicek and
$\lambda\sqrt r$ for CIR. Writing $u$ for the drift and $w$ for the volatility,

$$
\frac{\partial V}{\partial t}+\tfrac12w^2\frac{\partial^2V}{\partial r^2}
+(u-\text{price of risk}\times w)\frac{\partial V}{\partial r}-rV=0 .
$$

Bonds fall when the rate rises, so it is a *negative* $\lambda$ that pays their holders a premium.
Both models give $P=e^{-A(T)-B(T)\,r}$:

$$
\begin{aligned}
\text{Vasicek: }&B'=1-\kappa B,& A'&=(\kappa\theta-\lambda\sigma)B-\tfrac12\sigma^2B^2,\\
\text{CIR: }&B'=1-(\kappa+\lambda\sigma)B-\tfrac12\sigma^2B^2,& A'&=\kappa\theta B .
\end{aligned}
$$

The yield is $-\ln P/T$. Vasicek's rate is normal, so it can be negative. CIR's volatility shrinks
as the rate nears zero, so it cannot; under the **Feller condition** $2\kappa\theta\ge\sigma^2$ a
positive rate does not even touch zero.
"""
