format: 2
questions:
  - id: leverage-after-a-fall
    title: A turbo's leverage after a fall
    level: junior
    topic: Structured notes
    question: >-
      A long turbo is a share bought with a loan and a stop-loss. The share is at 100, the loan is
      90 and the stop-loss is 92. The share falls to 95 today. What is the leverage now?
    number: now
    within: 0.5
    answer: >-
      It is {{now:0}}. The turbo is quoted at spot minus the loan, so it falls from {{before:0}} to
      {{after:0}}. It still moves one for one with the share. Leverage is the value of the share
      divided by the quote, which was 100/10 and is now 95/5. The loan does not shrink when the
      share falls, so a loss raises the leverage and a gain lowers it.
    listen_for:
      - The quote is spot minus the financing level, so delta is one.
      - Leverage is spot divided by the quote.
      - It rises after a loss.
    usual_mistake: Thinking that the leverage stays at 10, as it would in a fund that rebalances daily.
    follow_up: The share returns to 100 on the same day. Where is the quote? What if it had first touched 92?
    follow_up_answer: >-
      The quote is back at {{before:0}}, because it depends only on spot and the loan. After a touch
      of 92 the turbo has ended and repaid {{repaid:0}}, so the holder gains nothing from the return.
    show_me: turbos?spot=95&stop_loss=92
    inputs: {kind: down-and-out, spot: 100, strike: 90, barrier: 92}
    figures:
      before: turbo_value(expiry=0)
      after: turbo_value(expiry=0, spot=95)
      bumped: turbo_value(expiry=0, spot=95.95)
      now: (bumped / after - 1) / 0.01
      repaid: turbo_value(spot=92)
    checks:
      - before == 10
      - now == 95 / after == 19
      - repaid == 2

  - id: vega-of-a-turbo
    title: A turbo and volatility
    level: senior
    topic: Structured notes
    question: >-
      A long turbo's financing level and stop-loss both grow at the interest rate, and the issuer
      charges nothing more. There are no dividends or jumps. You will hold it for a year, unless it
      is knocked out. Vol doubles. What happens to its value, and to the chance of a knock-out?
    right: The value is unchanged, and the chance rises
    wrong:
      - The value falls, and the chance rises
      - The value is unchanged, and the chance falls
      - The value falls, and the chance falls
    answer: >-
      The value is unchanged. I can copy the turbo with one share and a loan, and close both at the
      stop-loss or after a year. That hedge uses no option and never changes, so the turbo is worth
      spot minus the loan at any vol. With a loan of 90 and a stop-loss at 92, that is {{low:2}} at
      20% vol and {{high:2}} at 40%. The chance of a knock-out rises from {{chance:%0}} to
      {{more:%0}}, but the paths that survive pay more.
    listen_for:
      - A static hedge of one share and a loan.
      - With no jumps, the hedge is closed exactly at the stop-loss.
      - More knock-outs are balanced by larger gains on the other paths.
    usual_mistake: Thinking that a more likely knock-out must mean a lower value.
    follow_up: Now the issuer adds a spread of 3% a year to the rate. Is the holder long or short vol?
    follow_up_answer: >-
      The holder is long vol. The spread is paid only while the turbo lives, and higher vol ends it
      sooner. The value is {{charged:2}} at 20% vol and {{less_charged:2}} at 40%, and both are
      below the quote.
    show_me: turbos?view=cost&stop_loss=92&months=12&spread=0
    inputs: {kind: down-and-out, strike: 90, barrier: 92}
    figures:
      low: turbo_value()
      high: turbo_value(vol=40)
      chance: turbo_chance()
      more: turbo_chance(vol=40)
      charged: turbo_value(spread=3)
      less_charged: turbo_value(spread=3, vol=40)
    checks:
      - low == high == 10
      - chance < more
      - charged < less_charged < low

  - id: a-gap-through-the-stop-loss
    title: Who pays when a turbo gaps
    level: junior
    topic: Structured notes
    question: >-
      You issued a long turbo with a financing level of 90 and a stop-loss at 92, and you hedged it
      with one share and a loan of 90. The share closes at 100 and opens at 83. How much do you lose?
    number: loss
    within: 0.5
    answer: >-
      I lose {{loss:0}}. I sell the share at 83 and must repay 90. The holder loses the whole quote
      of {{quoted:0}}, but never owes more, so I cannot collect the rest. In effect I have sold a put
      struck at the financing level, which pays only if spot jumps past both levels. A model with
      no jumps values that put at zero, so I must charge for it separately.
    listen_for:
      - The holder's loss stops at the price of the turbo.
      - The issuer loses the part of the gap beyond the financing level.
      - The issuer is short a put that only a jump can reach.
    usual_mistake: Measuring the loss from the stop-loss. The first 2 below it come from the holder's repayment.
    follow_up: What if it opens at 91? How can an issuer reduce this risk?
    follow_up_answer: >-
      At 91 the holder is repaid {{small:0}} in place of {{planned:0}}, and I lose nothing. I can put
      the stop-loss further from the financing level, charge more before results are announced, or
      buy short-dated puts.
    show_me: turbos?view=gap&stop_loss=92&gap=17
    inputs: {kind: down-and-out, strike: 90, barrier: 92}
    figures:
      quoted: turbo_value(expiry=0)
      repaid: turbo_value(spot=83)
      loss: repaid - (83 - 90)
      small: turbo_value(spot=91)
      planned: turbo_value(spot=92)
    checks:
      - loss == 7
      - small == 91 - 90
      - planned == 2

  - id: a-turbo-that-is-never-sold
    title: A turbo that is never sold
    level: researcher
    topic: Structured notes
    question: >-
      A share is at 100, with 10% vol and no dividends. A long turbo on it has a financing level of
      90 and a stop-loss at 95, so it is quoted at 10. Both levels grow at the rate plus a spread of
      3%. What is it worth to a holder who keeps it until it is knocked out?
    number: exact
    within: 0.1
    answer: >-
      It is worth {{exact:2}}. The two levels keep their ratio, so at the knock-out the holder always
      gets 1 − 90/95 of a share. I take the share as the numeraire, so the value is 100 × (1 − 90/95)
      times the chance of a knock-out in that measure. There, the log of spot over the stop-loss has
      drift σ²/2 minus the spread, which is 0.5% − 3%. That is negative, so the knock-out is
      certain. The barrier formula gives {{long:2}} for 300 years, and {{year:2}} for one.
    listen_for:
      - The repayment is a fixed fraction of a share.
      - The share as the numeraire, or optional stopping with its condition checked.
      - The knock-out is certain in that measure if the spread is at least σ²/2.
    usual_mistake: Answering 10. That is its value to a holder who sells at once, or who pays no spread.
    follow_up: What if the stop-loss is at the financing level? Why is the quote then still 10?
    follow_up_answer: >-
      Then a knock-out repays nothing, so the turbo is worth nothing to this holder. But any holder
      may sell it back at the quote, and the best choice in this model is to sell at once. The
      issuer earns the spread only for as long as the turbo is held.
    show_me: turbos?view=cost&stop_loss=95&vol=10&months=120
    inputs: {kind: down-and-out, strike: 90, barrier: 95, spread: 3}
    figures:
      exact: 100 * (1 - 90 / 95)
      long: turbo_value(expiry=300)
      year: turbo_value()
      no_buffer: turbo_value(expiry=300, barrier=90)
    checks:
      - near(long, exact, 0.001)
      - exact < year < 10
      - no_buffer < 0.001
