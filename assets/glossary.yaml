# Each entry: the term, what it means, a link to the view that shows it, and any of:
#   written  the forms that explain themselves on a page, if not the term itself; plurals are found
#   also     other names that people search for
#   basic    it is mere vocabulary, and so is explained even while a question is open
#   verb     it is a verb too, and so is marked only after "a", "the", "vanilla" and the like
#   not_on   pages where the word means something else
#   index    further textbook names for the index, each with its link
Options:
  - [Option, "The right, but not the duty, to buy or sell something at a set price.", "explorer?view=payoff",
     {written: [], also: [derivative]}]
  - [Call, "An option to buy at the strike. At expiry it pays spot minus strike, if that is above zero.", "explorer?view=payoff",
     {basic: true, verb: true, also: [call option]}]
  - [Put, "An option to sell at the strike. At expiry it pays strike minus spot, if that is above zero.", "explorer?view=payoff&right=put&kind=down-and-out&barrier=80",
     {basic: true, verb: true, also: [put option]}]
  - [Underlying, "What an option is written on: a share, an index or a currency.", explorer,
     {basic: true, also: [stock, share, asset]}]
  - [Vanilla, "A plain call or put, with no barrier.", explorer,
     {basic: true, also: [plain option]}]
  - [Spot (S), "Today's price of the underlying share, index or currency.", explorer,
     {basic: true, also: [share price, stock price]}]
  - [Strike (K), "The price at which a call buys or a put sells.", explorer,
     {basic: true, written: [strike, struck], also: [exercise price]}]
  - [Expiry (T), "The time from today to the option's last moment, in years. Time left is written τ.", surfaces,
     {basic: true, written: [expiry, maturity], also: [expiration, tenor], not_on: [bonds]}]
  - [Payoff, "What a contract pays its holder.", "explorer?view=payoff",
     {basic: true, also: [payout, pay off]}]
  - [Premium, "An option's price, which the buyer pays at the start.", explorer,
     {basic: true, not_on: [early-exercise, bonds]}]
  - ["In, at and out of the money", "A call is in the money with spot above its strike, and a put with spot below. It is at the money with spot at the strike, and otherwise out of the money. In FX, at the money is the strike where the call's and put's deltas cancel, or else the forward.", "explorer?view=payoff",
     {basic: true, written: [in the money, at the money, out of the money], also: [moneyness, ITM, ATM, OTM]}]
  - [Intrinsic value, "What an option would pay if it were exercised now.", "early-exercise?view=premium",
     {basic: true}]
  - [Exercise, "To use an option's right to buy or sell.", early-exercise,
     {basic: true}]
  - [Long and short, "You are long what you own, and gain if it rises. You are short what you have sold without owning it, and gain if it falls.", "delta-hedge?view=play",
     {basic: true, written: [are long, are short, is long, is short, were long, were short, be short, sold short], also: [short selling]}]
  - [Notional, "The amount of the underlying, or of money, that a contract is written on.", structured-notes,
     {basic: true}]
Contracts:
  - [Barrier (H), "The price level at which the option is knocked in or out. The contract says whether it is an up barrier or a down barrier.", explorer,
     {basic: true, also: [trigger level]}]
  - [Touch, "A touch happens when spot is on or past the barrier at a moment when the barrier is checked. It is also called a hit or a breach.", "explorer?view=touch",
     {written: [touch, breach], also: [hit]}]
  - [Live side, "The side of the barrier on which spot starts. With continuous monitoring, no path can leave it without a touch.", "explorer?view=payoff",
     {basic: true}]
  - [Knock-out, "An option that is cancelled (knocked out) if spot touches the barrier. We also say that it dies.", explorer,
     {basic: true, written: [knock-out, knocks out, knocked out], also: [KO, knockout]}]
  - [Knock-in, "An option that becomes the vanilla (is knocked in) if spot touches the barrier. With no touch it pays only its rebate, if it has one.", explorer,
     {basic: true, written: [knock-in, knocks in, knocked in], also: [KI, knockin]}]
  - [Up-and-out, "An option that is knocked out if spot rises to the barrier.", "explorer?view=payoff",
     {basic: true, also: [UOC, UOP, UO, up out]}]
  - [Down-and-out, "An option that is knocked out if spot falls to the barrier.", "explorer?view=payoff&kind=down-and-out&barrier=80",
     {basic: true, also: [DOC, DOP, DO call, down out]}]
  - [Up-and-in, "An option that is knocked in if spot rises to the barrier.", "explorer?view=payoff&kind=up-and-in",
     {basic: true, also: [UIC, UIP, up in]}]
  - [Down-and-in, "An option that is knocked in if spot falls to the barrier.", "explorer?view=payoff&kind=down-and-in&right=put&barrier=80",
     {basic: true, also: [DIP, DIC, PDI, down in]}]
  - [Rebate, "Cash that is paid instead of the option's payoff, if a knock-out is knocked out or a knock-in is never knocked in.", "explorer?rebate=5",
     {basic: true}]
  - [Regular and reverse, "A reverse barrier option is in the money at its barrier. A regular one is not.", "delta-spike?view=reverse",
     {written: [reverse barrier, regular barrier, reverse knock-out, regular knock-out, reverse knock-in], also: [RKO, RKI]}]
  - [Cliff, "A sudden jump in a payoff, such as the drop to zero at a reverse barrier.", "explorer?view=payoff",
     {also: [discontinuous payoff]}]
  - [In-out parity, "Knock-in + knock-out = vanilla, in any model, for European exercise with no rebate.", "explorer?view=parity",
     {also: [in plus out]}]
  - [One-touch and no-touch, "A one-touch pays a fixed sum if the barrier is touched. A no-touch pays a fixed sum if it is not.", "double-barrier?view=touch",
     {also: [American digital, American binary], index: {No-touch: "double-barrier?view=touch"}}]
  - [Digital, "An option that pays a fixed sum if spot ends beyond a level. It is also called a binary option. Unlike a one-touch, it ignores the path.", digitals,
     {also: [binary, cash or nothing, asset or nothing], index: {Cash-or-nothing option: digitals}}]
  - [Call spread, "A bought call and a sold call with a higher strike. Its payoff rises between the two strikes, and is flat outside them. A put spread is its mirror image.", digitals,
     {basic: true, written: [call spread, put spread], also: [bull spread, vertical spread]}]
  - [Worst-of, "An option or note on whichever of several shares has done worst since the start.", worst-of,
     {also: [basket, rainbow, multi-asset]}]
  - [Double barrier, "An option with one barrier above spot and one below. A touch of either counts.", double-barrier,
     {written: [double barrier, double knock-out], also: [DKO, DNT, corridor, double no-touch]}]
  - [Fixing, "A date on which the barrier is checked. With no fixings it is monitored continuously.", discrete-monitoring,
     {written: [fixing], also: [discrete monitoring, discrete barrier, observation date, monitoring frequency]}]
  - [Window, "The part of an option's life in which its barrier is monitored. If spot is past the barrier when the window opens, that counts as a touch.", "discrete-monitoring?view=window",
     {basic: true, written: [window barrier], also: [partial barrier, partial-time barrier, European barrier, maturity only]}]
  - [European and American, "A European option can be exercised only at expiry, and an American one at any time up to expiry. Term sheets use the same words for a barrier that is checked only at expiry (European) or continuously (American).", early-exercise,
     {also: [early exercise]}]
  - [Bermudan, "An option that may be exercised on set dates only. It is worth at least the European and at most the American.", "early-exercise?view=bermudan"]
  - [Perpetual, "An option with no expiry.", "early-exercise?view=perpetual",
     {basic: true}]
  - [Lookback, "An option on the highest or lowest price reached.", lookback,
     {also: [look back, hindsight option]}]
  - [Compound option, "An option to buy or sell another option.", compound,
     {also: [Geske, option on an option]}]
  - [Structured note, "A bond sold in one package with options, so that what it repays depends on a market.", structured-notes,
     {basic: true, also: [structured product, retail product]}]
  - [Coupon, "The interest that a bond or a note pays, as a percentage of its face value.", "bonds?view=bond",
     {basic: true}]
  - [Participation, "The multiple of any rise in spot that a note passes on.", "structured-notes?view=shark-fin",
     {basic: true}]
  - [Reverse convertible, "A note whose high coupon is paid for by a put that the investor sells, here a down-and-in put.", "structured-notes?view=reverse-convertible",
     {also: [BRC, barrier reverse convertible]}]
  - [Autocallable, "A note that ends early, with a coupon, if spot is high enough on a review date. The investor is usually short a down-and-in put.", "structured-notes?view=autocallable",
     {also: [autocall, auto call, phoenix]}]
  - [Coupon barrier, "The level that spot must be at or above, on a review date, for a note to pay that date's coupon.", "structured-notes?view=memory",
     {basic: true, also: [conditional coupon, contingent coupon]}]
  - [Memory, "A note has memory if, whenever it pays a coupon, it also pays the coupons that it has missed since the last payment.", "structured-notes?view=memory",
     {basic: true, written: [with memory, adds memory], also: [memory coupon, snowball]}]
  - [Step-down, "An autocallable's trigger steps down if it is lower on later review dates. A call is then more likely, and the fair coupon is usually lower.", "structured-notes?view=life&step_down=5",
     {also: [step down, stepdown, step-down trigger, non-call period]}]
  - [Credit spread, "The extra interest, above the rate, that a borrower pays because it might not repay. It lowers the value of every payment that the borrower has promised.", "structured-notes?view=margin",
     {also: [issuer spread, issuer risk, funding spread]}]
  - [Issuer's margin, "The price paid for a note, less its value. It covers the issuer's costs and profit.", "structured-notes?view=margin",
     {also: [issuer margin, hidden fee, estimated value]}]
  - [Knock-in forward, "A currency hedge with no premium: a bought call paid for by a sold knock-in put at the same strike, or the reverse. A touch makes it a forward.", "fx?view=forward",
     {also: [forward extra, forward plus]}]
  - [Shark fin, "A protected note: a bond and an up-and-out call.", "structured-notes?view=shark-fin",
     {also: [sharkfin, capital protected, principal protected]}]
  - [Bonus certificate, "The share without its dividends, and a down-and-out put struck at the bonus level.", "structured-notes?view=bonus&dividend_yield=6"]
  - [Turbo, "A certificate that acts as a share bought with a loan, and ends if spot touches its stop-loss. A short turbo gains when spot falls.", turbos,
     {not_on: [turbos], also: [turbo certificate, turbo warrant]}]
  - [Financing level, "The loan inside a long turbo, or the deposit inside a short one, for each share. The quote is its distance from spot, times the ratio.", "turbos?view=levels"]
  - [Stop-loss, "The level at which a losing position is closed. In a turbo, it is the knock-out barrier.", turbos]
  - [Leverage, "The per cent that a position's value moves when spot moves by 1%.", turbos,
     {not_on: [smile], also: [gearing]}]
  - [Mini-future, "A turbo whose stop-loss is reached before its financing level, so that a knock-out usually repays something.", "turbos?view=types",
     {also: [residual value]}]
  - [Knock-out certificate, "A turbo whose barrier is its financing level, so that a knock-out repays nothing, or almost nothing.", "turbos?view=types"]
  - [Callable bull/bear contract (CBBC), "Hong Kong's form of the turbo. It has an expiry and fixed levels, and its financing is in the price.", "turbos?view=types",
     {written: [CBBC], also: [mandatory call event]}]
  - [Long combo, "A bought call and a sold put with a lower strike. Desks call it a risk reversal.", "structured-notes?view=combo",
     {also: [collar, zero cost]}]
Greeks and hedging:
  - [Greeks, "The rates at which a price changes with its inputs. Delta, gamma, vega and theta are the main ones.", "explorer?quantity=delta",
     {basic: true, written: [Greek], also: [sensitivities]}]
  - [Delta, "The change in price when spot rises by 1. It is also the number of shares that a seller holds as a hedge.", delta-spike,
     {basic: true, also: [Δ, hedge ratio]}]
  - [Gamma, "The change in delta when spot rises by 1.", delta-spike,
     {basic: true, also: [Γ]}]
  - [Vega, "The change in price per vol point, such as from 20% to 21%.", vega-flip,
     {basic: true, also: [vol sensitivity]}]
  - [Vega by maturity, "The change in price when the implied vol of one maturity rises and the others do not move. These changes add up to the vega.", "smile?view=maturities",
     {written: [], also: [vega buckets, bucketed vega, vega ladder]}]
  - [Theta, "The change in price per calendar day, if nothing else moves.", "explorer?quantity=theta",
     {basic: true, also: [Θ, time decay]}]
  - [Rho, "The change in price per percentage point of the interest rate.", "explorer?quantity=rho",
     {basic: true}]
  - [Vanna, "The change in delta per vol point, which is also the change in vega when spot rises by 1.", "vega-flip?view=second-order",
     {basic: true}]
  - [Volga, "The change in vega per vol point.", "vega-flip?view=second-order",
     {basic: true, also: [vomma, vol gamma]}]
  - [Vol point, "One percentage point of vol, such as from 20% to 21%.", vega-flip,
     {basic: true}]
  - [Hedge, "A trade made to offset the risk of another.", "delta-hedge?view=play",
     {basic: true, written: [hedge, hedged, hedging]}]
  - [Delta hedge, "Holding delta shares against an option that you have sold, so that a small move in spot gives you neither a gain nor a loss.", delta-hedge,
     {written: [delta hedge, delta hedged, delta hedging], also: [dynamic hedging, dynamic hedge, dynamic replication, delta neutral]}]
  - [Rebalancing, "Buying or selling shares so that the hedge matches the option's new delta.", "delta-hedge?view=frequency",
     {basic: true, written: [rebalancing, rebalance], also: [rehedging, hedging frequency, hedging error]}]
  - [Desk, "The traders at a bank who sell options and manage their risk.", "delta-hedge?view=play",
     {basic: true, also: [dealer, trader, market maker]}]
  - ["P&L", "Profit and loss: what a position has made so far, with what it owns and owes valued at today's prices.", "delta-hedge?view=causes",
     {basic: true, also: [PnL, profit and loss, PnL attribution, PnL explain]}]
  - [Basis point (bp), "A hundredth of one per cent.", "delta-hedge?cost=10",
     {basic: true, written: [basis point, bp], also: [bps]}]
  - [Unwind, "The trade that closes or changes the hedge at a touch.", "delta-spike?view=unwind",
     {also: [stop loss]}]
  - [Slippage, "The cost of trading at a worse price than the one intended.", history,
     {basic: true}]
  - [Gap risk, "The risk that spot jumps past the barrier, so that the unwind is done at a worse price than the model assumed.", history,
     {also: [jump risk, gapping]}]
  - [Pin risk, "The risk that spot is close to a strike or a barrier just before expiry, where delta changes too quickly to hedge.", delta-spike,
     {also: [pinning, discontinuity, delta explosion]}]
  - [Barrier shift, "Pricing and hedging as if the barrier were a little worse for the desk, to leave a safety margin for the unwind. With a rebate, the usual direction can make the price too low. It is not the continuity correction.", "delta-hedge?shift=2",
     {also: [barrier bending]}]
  - [Overhedge, "A contract that never pays less than the one sold and is easier to hedge. The desk books and charges for that one instead.", digitals,
     {written: [overhedge, over-hedge], also: [super-replication]}]
  - [Book, "All the positions that a trader holds on one underlying. Their values add up, and so do their Greeks.", book,
     {basic: true, verb: true, also: [trading book, net Greeks]}]
  - [Accumulator, "A contract to buy shares on many dates at a strike below today's spot. The quantity doubles while spot is below the strike, and a barrier above ends it.", "book?example=accumulator",
     {also: [share accumulator, KODA]}]
  - [Leg, "One of the simple contracts that make up a package.", static-hedge,
     {basic: true}]
  - [Static hedge, "A portfolio of vanillas that is left alone until the touch or expiry.", static-hedge,
     {written: [static hedge, static hedging], also: [static replication, semi-static, replicating portfolio]}]
  - [Strip of maturities, "A static hedge made of options struck at the barrier, one for each of many expiries. It is due to Derman, Ergener and Kani.", static-hedge,
     {written: [strip of maturities, the strip], not_on: [lookback], also: [DEK, Derman Ergener Kani, calendar spread]}]
  - [Put-call symmetry, "With spot at H, a call struck at K is worth K/H puts struck at H²/K. It needs zero carry and a symmetric smile.", "static-hedge?hedge=symmetry&kind=down-and-out&barrier=90&rate=0",
     {also: [Carr Ellis Gupta, CEG, PCS]}]
Markets and models:
  - [Vol (σ), "Volatility: the standard deviation of the log return over one year.", black-scholes,
     {basic: true, written: [vol, volatility], also: [sigma, σ]}]
  - [Variance, "The square of a standard deviation. The variance of a model is the square of its vol.", "black-scholes?view=walk",
     {basic: true}]
  - [Standard deviation, "The typical distance of an outcome from its average: the square root of the mean squared distance.", "black-scholes?view=lognormal",
     {basic: true, also: [stdev, sd]}]
  - [Correlation (ρ), "How closely two returns move together: it is 1 if they always move together, 0 if they are unrelated, and −1 if they always move in opposite directions.", worst-of,
     {basic: true, also: [dispersion]}]
  - [Log return, "The logarithm of the ratio of a price to an earlier price. For a small move it is close to the percentage change.", "history?view=returns",
     {basic: true, also: [fat tails]}]
  - [Rate (r), "The interest rate, continuously compounded.", black-scholes,
     {basic: true, written: [interest rate], also: [risk-free rate], not_on: [bonds]}]
  - [Discounting, "Turning money that is due later into its value today, by removing the interest that it could earn until then.", "black-scholes?view=area",
     {basic: true, written: [discounting, discounted, discount factor], also: [present value]}]
  - [Dividend, "Cash that a company pays on each share. The share's price drops by about as much on the ex-date, the first day on which a buyer no longer gets it.", dividends,
     {written: [dividend, ex-date], also: [ex-dividend, ex div]}]
  - [Yield (q), "What holding the underlying pays continuously: a dividend yield, or a foreign interest rate.", dividends,
     {basic: true, written: [dividend yield], also: [foreign rate]}]
  - [Carry, "The rate minus the yield, r − q. It is the risk-neutral growth rate of spot.", "dividends?view=yield",
     {written: [cost of carry, zero carry, no carry]}]
  - [Drift, "The average rate at which a price grows, apart from its random variation.", "black-scholes?view=hedge",
     {basic: true, also: [expected return]}]
  - [Forward, "The price agreed today for delivery at expiry. With no discrete dividends, it is spot grown at the rate r − q.", black-scholes,
     {verb: true}]
  - [Arbitrage, "A set of trades that costs nothing, cannot lose and may gain.", "black-scholes?view=parity",
     {basic: true, also: [no-arbitrage]}]
  - [Put-call parity, "A European call minus the put with the same strike and expiry is worth the forward minus the strike, discounted. It holds in any model.", "black-scholes?view=parity"]
  - [Black-Scholes, "The standard model, in which spot moves without jumps and its vol is constant, and the price that follows from it.", black-scholes,
     {also: [BS, BSM, Black Scholes Merton]}]
  - [Brownian motion, "The limit of a random walk with ever smaller steps. Its spread grows as the square root of time.", "black-scholes?view=walk",
     {written: [Brownian motion, random walk], also: [Wiener process, GBM, Ito, quadratic variation],
      index: {Geometric Brownian motion: "black-scholes?view=lognormal", Itô's lemma: "black-scholes?view=lognormal",
              Quadratic variation: "black-scholes?view=walk", Random walk: "black-scholes?view=walk"}}]
  - [Lognormal, "A price is lognormal if its logarithm has a normal distribution. Such a price stays above zero.", "black-scholes?view=lognormal",
     {also: [log-normal]}]
  - [Density, "A curve whose area between two levels is the chance of ending between them.", "reflection?view=density",
     {basic: true, also: [pdf]}]
  - [Risk-neutral chance, "A probability under which every price is the average of its discounted payoff. It is not a forecast.", black-scholes,
     {written: [risk-neutral], also: [risk-neutral probability, pricing measure, Q measure]}]
  - [Martingale, "A quantity whose expected future value is always its present one.", "black-scholes?view=area"]
  - [Implied vol, "The vol at which the Black-Scholes formula gives a vanilla's market price.", smile,
     {basic: true, written: [implied vol, implied volatility], also: [IV]}]
  - [Realised vol, "The vol measured from the returns that actually happened.", history,
     {basic: true, also: [realized vol, realized volatility, realised volatility, historical vol, historical volatility, historic vol]}]
  - [Flat vol, "One vol for every strike and expiry, as Black-Scholes assumes.", smile,
     {basic: true}]
  - [Smile and skew, "The smile is implied vol plotted against strike, and the skew is the slope of that curve. An equity skew has higher vols at lower strikes.", "smile?view=vols",
     {also: [vol surface, volatility surface, vol smile, volatility smile, volatility skew, smirk, SVI, SSVI]}]
  - [Risk reversal and butterfly, "Packages of vanillas that quote the slope of the smile and its curvature. A risk reversal is long a high-strike call and short a low-strike put.", "fx?view=smile",
     {also: [RR, BF, strangle]}]
  - [Delta convention, "Which delta an FX quote means: that of a hedge in spot or in forwards, with or without allowing for a premium paid in the foreign currency.", "fx?view=smile",
     {basic: true, written: [delta convention, spot delta, forward delta], also: [premium adjusted, 25 delta, delta-neutral straddle]}]
  - [Pip, "The unit in which moves of an exchange rate are counted: 0.0001 for EUR/USD. Premiums are quoted in pips too.", fx,
     {basic: true}]
  - [Theoretical value, "An FX exotic's Black-Scholes price at the at-the-money vol. The market quotes its price as a distance from that.", "fx?view=moustache",
     {basic: true, also: [TV]}]
  - [Moustache, "The chart of what the smile adds to the theoretical value of one-touches, below spot and above it.", "fx?view=moustache",
     {also: [mustache]}]
  - [Vanna-volga, "A practical rule that adds to the flat-vol price the smile cost of the vanillas that match its vega, vanna and volga.", smile]
  - [Local vol, "Vol as a function of spot and time, chosen to reprice every vanilla.", "smile?view=vols",
     {also: [local volatility, Dupire, LV]}]
  - [Sticky strike, "The rule that each strike keeps its implied vol when spot moves.", "smile?view=dynamics",
     {basic: true, also: [smile dynamics]}]
  - [Sticky moneyness, "The rule that the smile slides along with spot, so that each ratio of strike to spot keeps its implied vol.", "smile?view=dynamics",
     {basic: true, also: [sticky delta, floating smile]}]
  - [Forward vol, "The vol of a period that starts later. Its square is the rise in total implied variance, vol² × time, divided by the period's length.", "smile?view=order",
     {basic: true, also: [forward variance, vol term structure, time-dependent vol]}]
  - [Heston model, "A model in which variance is itself random and reverts to a mean.", smile,
     {written: [Heston], also: [stochastic vol, stochastic volatility, stoch vol, SV], index: {Stochastic volatility: smile}}]
  - [Calibration, "Choosing a model's parameters so that it matches quoted prices.", "smile?view=fit",
     {basic: true, written: [calibration, calibrated], also: [calibrate]}]
  - [Butterfly arbitrage, "Call prices of one expiry that are not convex in the strike. Selling one call and buying its neighbours then brings in money, and can never lose.", "smile?view=quotes",
     {also: [static arbitrage, negative density]}]
  - [Calendar arbitrage, "Quotes in which total implied variance, vol² × time, falls as the expiry grows, at a fixed ratio of strike to forward.", "smile?view=quotes"]
  - [Local-stochastic vol, "A model in which a random vol is multiplied by a function of spot and time, chosen so that every vanilla keeps its market price.", "smile?view=mixing",
     {also: [local-stochastic volatility, stochastic local volatility, LSV, SLV]}]
  - [Mixing weight, "The share of Heston's vol of variance that a local-stochastic model keeps. At 0% the model is local vol.", "smile?view=mixing",
     {also: [mixing fraction, mixing factor]}]
  - [Leverage function, "The function of spot and time that multiplies the random vol in a local-stochastic model.", "smile?view=mixing"]
  - [Feller condition, "Twice the speed of mean reversion times the level is at least the square of the vol parameter: 2κθ ≥ ξ². A square-root process then never reaches zero.", "bonds?view=zero"]
  - [Jump diffusion, "A model that adds sudden jumps, at random times, to Brownian motion. Merton's has lognormal jumps.", jumps,
     {also: [Merton, Poisson jumps, Bates]}]
  - [Overshoot, "The distance past the barrier at which a jump lands.", "jumps?view=overshoot&kind=down-and-out&barrier=90"]
  - [Short rate, "The interest rate from one moment to the next. Vasicek and CIR are two models in which it is random.", bonds,
     {also: [Vasicek, CIR, Cox Ingersoll Ross, interest rate model]}]
  - [Yield curve, "The constant interest rate that gives the price of a single future payment, plotted against its date.", "bonds?view=yields",
     {also: [term structure, zero coupon]}]
Methods:
  - [Reflection, "Counting the paths that touch by their mirror images in the barrier. Also called the method of images. It gives the barrier formulas of Merton (1973) and of Reiner and Rubinstein (1991).", reflection,
     {written: [reflection, method of images], also: [reflection principle, closed form, barrier formula, Reiner Rubinstein],
      index: {Girsanov's theorem: "interview?view=derive&derivation=reflection"}}]
  - [First passage, "The first moment at which a path reaches a level.", "reflection?view=passage",
     {also: [hitting time, first hitting time, stopping time]}]
  - [Gambler's ruin, "The question of which of two levels a random walk reaches first. In a fair game with no jumps, distance alone decides.", "double-barrier?view=first",
     {also: [120 before 90, exit time, optional stopping]}]
  - [Tree, "A lattice in which spot steps to one of two prices (binomial) or three (trinomial). The price is found by working back from expiry.", "tree?view=nodes",
     {written: [binomial, trinomial], also: [lattice, CRR, Cox Ross Rubinstein, binomial tree],
      index: {Cox-Ross-Rubinstein tree: "tree?view=nodes", Trinomial tree: "tree?view=nodes&tree=trinomial"}}]
  - [Node, "One point of a tree or a grid.", "tree?view=nodes",
     {basic: true}]
  - [Sawtooth, "The pattern of a tree's error as steps are added: it shrinks slowly and then jumps back. The cause is that the barrier lies between two layers of nodes.", tree,
     {also: [zigzag, oscillation, Boyle Lau]}]
  - [Monte Carlo, "Pricing by simulation: draw many random paths, and average their discounted payoffs.", monte-carlo,
     {basic: true, also: [MC, simulation]}]
  - [Seed, "The number that starts a random sequence. The same seed gives the same paths.", monte-carlo,
     {basic: true}]
  - [Bias, "The error that is left however many paths are simulated.", "monte-carlo?view=bias",
     {also: [discretisation error, discretization error]}]
  - [Brownian bridge, "A random path whose start and end are both known. It gives the chance of a touch between simulated steps, exactly if vol is constant.", "monte-carlo?view=bias"]
  - [Standard error, "The typical sampling error of a simulated price. The 95% confidence interval reaches 1.96 standard errors to each side.", "monte-carlo?view=estimate",
     {also: [confidence interval]}]
  - [Control variate, "A payoff with a known price, simulated on the same paths so that its error can correct the estimate.", "monte-carlo?view=variance",
     {also: [variance reduction]}]
  - [Antithetic paths, "Paths drawn in pairs, in which each random move of one path is reversed in the other.", "monte-carlo?view=variance",
     {written: [antithetic], also: [antithetic variates]}]
  - [Sobol points, "Numbers that cover their range more evenly than random ones do, and are used in their place.", "monte-carlo?view=variance",
     {written: [Sobol], also: [quasi-Monte Carlo, QMC, low discrepancy, quasi-random], index: {Quasi-Monte Carlo: "monte-carlo?view=variance"}}]
  - [Continuity correction, "Moving the barrier away from spot so that the continuous formula approximates a price with fixings.", "discrete-monitoring?view=shift",
     {also: [BGK, Broadie Glasserman Kou, Broadie Glasserman, "0.5826"]}]
  - [Quadrature, "Finding an integral as a weighted sum. With fixings, it finds the value at each fixing from the value at the next.", "discrete-monitoring?view=count",
     {also: [numerical integration]}]
  - [Finite differences, "Solving the pricing equation on a grid of spots, one step of time after another, back from expiry.", finite-differences,
     {written: [finite difference], also: [PDE, FD, FDM, partial differential equation]}]
  - [Explicit and implicit, "An explicit step finds each new value from known ones, and is stable only if it is short. An implicit step solves for all the new values together.", "finite-differences?view=stability",
     {written: [explicit scheme, implicit scheme, explicit step, implicit step], also: [CFL, stability condition],
      index: {Implicit scheme: "finite-differences?view=stability"}}]
  - [Crank-Nicolson, "A second-order time step for the pricing equation. Its solution oscillates near a kink or a jump in the payoff, unless its first steps are damped.", "finite-differences?view=ringing",
     {also: [Rannacher]}]
  - [Smooth pasting, "An American option's value has the same slope as its payoff at the exercise boundary, unless that boundary is a barrier.", "early-exercise?view=premium",
     {also: [smooth fit, high contact]}]
