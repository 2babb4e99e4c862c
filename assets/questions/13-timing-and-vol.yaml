format: 2
questions:
  - id: 120-before-90
    title: Which of two levels is reached first
    level: junior
    topic: Digitals and touches
    question: >-
      A share at 100 has no drift and never jumps. With no time limit, what is the chance, in per
      cent, that it reaches 120 before 90?
    number: 100 * chance
    within: 1
    answer: >-
      The chance is one third. I hold the share until it reaches either level, and with no jumps it
      stops exactly on one. It is a bounded martingale, so by optional stopping I get back 100 on
      average: 120p + 90(1 − p) = 100, and p = 10/30. Vol sets only how long that takes, so it can
      even be random, as long as it does not fall to zero. The model gives {{chance:%}} at 20% vol
      and {{wild:%}} at 60%.
    listen_for:
      - A martingale, and optional stopping.
      - No jumps, so it stops exactly on a level.
      - Vol does not matter.
    usual_mistake: >-
      Using distances in logs, which gives {{in_logs:%}}. That is right if the log has no drift, and
      then the share drifts up.
    follow_up: What if it drifts up at 5% a year, or if there is only a year?
    follow_up_answer: >-
      Now vol matters. With drift m the martingale is S to the power 1 − 2m/σ², and at 20% vol the
      same argument gives {{drifting:%}}. With no drift and a year it is {{in_a_year:%}}, since
      {{neither:%0}} of the paths reach neither level.
    show_me: double-barrier?view=first&lower=90&upper=120&rate=0
    see_also: drills?drill=first-touch
    inputs: {lower: 90, upper: 120}
    figures:
      chance: upper_first()
      wild: upper_first(vol=60)
      long: price(contract=upper-first, expiry=50)
      in_logs: ln(100 / 90) / ln(120 / 90)
      level_log: upper_first(rate=2)
      drifting: upper_first(rate=5)
      in_a_year: price(contract=upper-first)
      neither: price(contract=double-no-touch)
    checks:
      - chance == wild == long == 1 / 3
      - in_logs == level_log
      - drifting == (100^-1.5 - 90^-1.5) / (120^-1.5 - 90^-1.5)
      - in_a_year < chance

  - id: how-long-in-the-corridor
    title: The expected time to leave a corridor
    level: researcher
    topic: Digitals and touches
    question: >-
      A share at 100 has no drift and 20% vol. On average, how many months pass before it first
      reaches either 90 or 120?
    number: 12 * wait
    within: 0.5
    answer: >-
      First I ignore the small drift of the log price, x. Then x² − σ²t is a martingale, and
      stopping it gives a mean time of ab/σ², where a and b are the log distances to the two levels.
      That is {{down:3}} × {{up:3}} / 0.04, or {{rough:1}} months. For the exact figure I stop x +
      σ²t/2, with the chances of a third and two thirds, and get {{months:1}}. Twice the vol would
      take a quarter of the time.
    listen_for:
      - A second martingale, which has time in it.
      - The product of the two distances, over the variance.
      - Twice the vol takes a quarter of the time.
    usual_mistake: Using only the nearer level, as its distance squared over the variance.
    follow_up: Remove the upper level. How long does a Brownian motion with no drift then take?
    follow_up_answer: >-
      It is sure to get there, but the mean time is infinite, as ab/σ² shows when b grows. With no
      drift in the log and the upper level at 1,000 it is already {{remote:1}} years.
    show_me: double-barrier?view=first&lower=90&upper=120&rate=0
    inputs: {lower: 90, upper: 120}
    figures:
      wait: exit_time()
      months: 12 * wait
      down: ln(100 / 90)
      up: ln(1.2)
      rough: 12 * down * up / 0.04
      level_log: exit_time(rate=2)
      wild: exit_time(vol=40)
      remote: exit_time(rate=2, upper=1000)
    checks:
      - 12 * level_log == rough
      - wait == (2 * down / 3 - up / 3) / 0.02
      - wild == wait / 4
      - remote == down * ln(10) / 0.04

  - id: an-early-window-or-a-late-one
    title: An early or a late barrier window
    level: senior
    topic: Fixings
    question: >-
      A one-year up-and-out call has spot and strike 100, barrier 120 and vol 20%. Monitored all
      year, it costs {{always:2}}, and the vanilla {{vanilla:2}}. What does it cost if the barrier
      is monitored only in the first six months, and only in the last six?
    right: About 5 for the first, and 1.3 for the last
    wrong:
      - About 1.3 for the first, and 5 for the last
      - About 5 for the first, and 5 for the last
      - About 1.3 for the first, and 1.3 for the last
    answer: >-
      A late window still caps the payoff at 20, and few paths touch early and then stay below 120
      and end in the money. So it costs {{late:2}}, little more than the full barrier. An early
      window lets a surviving path rise without limit afterwards, so it costs {{early:2}}, still
      well below the vanilla. It has a cliff at the barrier as the window closes, and after that it
      is a vanilla.
    listen_for:
      - What matters is whether the barrier is live near expiry.
      - Both lie between the full barrier and the vanilla.
      - There is a cliff at the end of the window.
    usual_mistake: >-
      Saying that monitoring for half the time gives half the discount, whichever half it is.
    follow_up: With which of the two windows does a down-and-out call with barrier 90 cost more?
    follow_up_answer: >-
      With the late one. It costs {{down_early:2}} for the early window and {{down_late:2}} for the
      late one. A path that falls to 90 late has little time to get back above 100, so cancelling it
      costs little.
    show_me: discrete-monitoring?view=window&opens=0&closes=50
    see_also: drills?drill=window
    figures:
      always: price()
      vanilla: price(contract=vanilla)
      early: price(window_end=0.5)
      late: price(window_start=0.5)
      down_early: price(kind=down-and-out, barrier=90, window_end=0.5)
      down_late: price(kind=down-and-out, barrier=90, window_start=0.5)
    checks:
      - near(early, 5, 0.1)
      - near(late, 1.3, 0.05)
      - always < late
      - down_early < down_late - 0.5

  - id: past-the-barrier-before-the-window
    title: Before the window opens
    level: junior
    topic: Fixings
    question: >-
      A one-year up-and-out call has strike 100 and barrier 120, monitored only in its last six
      months. Today spot is 125, and vol is 20%. What is it worth?
    right: About 0.5
    wrong: [Exactly 0, About 6, About 25]
    answer: >-
      It is alive, since the barrier is not monitored yet. But it must be back under 120 when the
      window opens, which has a {{back:%0}} chance, and then stay there and end above 100. So it is
      worth only {{alive:2}}, with delta {{slope:3}}. I would check the contract, as I have assumed
      that being past the barrier when the window opens counts as a touch.
    listen_for:
      - Outside the window the barrier does nothing.
      - The opening of the window acts as a fixing.
      - The contract must say what happens if spot is past the barrier then.
    usual_mistake: Valuing it at zero, because spot is past the barrier.
    follow_up: Does in-out parity hold with a window?
    follow_up_answer: >-
      Yes, if both have the same window, are European and have no rebate: {{alive:2}} +
      {{knock_in:2}} = {{vanilla:2}}.
    show_me: discrete-monitoring?view=window&opens=50&closes=100&spot=125
    inputs: {window_start: 0.5}
    figures:
      alive: price()
      slope: delta()
      knock_in: price(kind=up-and-in)
      vanilla: price(contract=vanilla)
      digital: price(contract=digital, right=put, strike=120, expiry=0.5)
      back: digital * exp(0.025)
    checks: ["near(alive, 0.5, 0.05)", slope < 0, "near(alive + knock_in, vanilla, 0.0002)"]

  - id: watched-only-at-maturity
    title: A barrier checked only at maturity
    level: senior
    topic: Structured notes
    question: >-
      A one-year down-and-in put has spot and strike 100, barrier 70 and vol 25%. Monitored
      continuously it costs {{always:2}}. Estimate the per cent of that value that is left if the
      barrier is checked only at maturity.
    number: 100 * late / always
    within: 7
    answer: >-
      By reflection, about half of the paths that touch 70 end below it. But those are the ones that
      pay most, over 30 each, while the half that come back pay less than 30. So more than half of
      the value stays: {{late:2}}, or {{share:%0}}. It is then no longer path dependent: it is a put
      struck at 70 and 30 digital puts, which I can price directly from the smile.
    listen_for:
      - About half of the touches end past the barrier.
      - Those paths pay more than the others.
      - At maturity only, it is a put and some digitals.
    usual_mistake: Halving the price, as one would for a one-touch.
    follow_up: How much of the value is left if the barrier is checked at each daily close?
    follow_up_answer: >-
      That keeps {{daily_share:%0}}, at {{daily:2}}. So here it matters little whether the barrier
      is checked daily or continuously, and a lot whether it is checked daily or only at maturity.
    show_me: discrete-monitoring?view=window&opens=0&closes=100&kind=down-and-in&right=put&barrier=70&vol=25
    figures:
      always: price()
      daily: price(fixings=252)
      late: price(fixings=1)
      share: late / always
      daily_share: daily / always
      put: price(contract=vanilla, strike=70)
      digital: price(contract=digital, strike=70)
      one_touch: price(contract=one-touch)
    checks:
      - near(late, put + 30 * digital, 0.00001)
      - near(digital / one_touch, 0.5, 0.03)
      - 0.58 < share < 0.9 < daily_share

  - id: four-dates-to-exercise
    title: A Bermudan put
    level: junior
    topic: Early exercise
    aside: true
    question: >-
      A one-year at-the-money put costs {{european:2}} if European and {{american:2}} if American,
      at 20% vol and a 5% rate. How much of that difference does it gain if it can be exercised at
      the end of each quarter?
    right: About three quarters
    wrong: [About one quarter, About one tenth, About one half]
    answer: >-
      It gains most of it. The gain from early exercise is interest on the strike. With four dates I
      wait a little longer than I would like, and lose only the interest over that wait. I roll
      back, taking the larger of holding and exercising on each date, and get {{quarterly:2}}. That
      lies between the two, and gains {{share:%0}} of the difference. Monthly dates give
      {{monthly_share:%0}}. What is missing shrinks about as one over the number of dates.
    listen_for:
      - It lies between the European and the American.
      - Roll back, taking the larger of holding and exercising on each date.
      - Waiting for the next date loses little, so a few dates get most of it.
    usual_mistake: >-
      Scaling by the number of days on which you may exercise, which gives almost nothing.
    follow_up: Do you exercise a Bermudan put at a higher spot than the American, or a lower one?
    follow_up_answer: >-
      At a higher spot. Holding is worth less when the next chance is months away. At spot 86 with
      six months left, the American is worth {{held_american:2}}, more than the 14 from exercising.
      The Bermudan would be worth only {{held:2}} if held, so I exercise it.
    show_me: early-exercise?view=bermudan
    inputs: {contract: vanilla, right: put}
    figures:
      european: price()
      american: price(exercise=american)
      quarterly: price(exercise=bermudan)
      monthly: price(exercise=bermudan, exercises=12)
      share: (quarterly - european) / (american - european)
      monthly_share: (monthly - european) / (american - european)
      held_american: price(exercise=american, spot=86, expiry=0.5)
      held: price(exercise=bermudan, exercises=2, spot=86, expiry=0.5)
    checks:
      - near(share, 0.75, 0.02)
      - near((1 - share) / (1 - monthly_share), 3, 0.3)
      - held < 14 < held_american - 0.02

  - id: a-bermudan-knock-out
    title: Exercising a Bermudan knock-out
    level: researcher
    topic: Early exercise
    question: >-
      An up-and-out call has strike 100 and barrier 120, monitored continuously, and can be
      exercised only at month ends. Vol is 20%, the rate 5%, and there is no dividend. At the month
      end with six months left, from what spot do you exercise?
    right: From about 109
    wrong: [From about 101, From about 117, From about 119.9]
    answer: >-
      The American waits until the instant before the touch. I cannot, since a touch between month
      ends leaves me nothing. A month's standard deviation is over 6 points, so I must exercise
      while the barrier is still one or two standard deviations away. Holding is worth {{at_108:2}}
      at spot 108, and {{at_109:2}} at 109, against 8 and 9 from exercising, so the boundary lies
      between them. With a year to run it costs {{monthly:2}}, between the European's {{european:2}}
      and the American's {{american:2}}.
    listen_for:
      - The barrier can be touched between exercise dates.
      - The boundary is a standard deviation or two of one period inside the barrier.
      - Compare the intrinsic value with the value of holding, on each date.
    usual_mistake: Using the American rule, and waiting until spot is at the barrier.
    follow_up: How quickly does it approach the American as dates are added?
    follow_up_answer: >-
      Slowly, since the margin that I must leave shrinks only about as the square root of the time
      between dates. With weekly dates it is {{weekly:2}}, still {{short:%0}} below the American. A
      weekly Bermudan vanilla put is within {{put_short:%}} of its American.
    show_me: early-exercise?view=parity
    see_also: interview?question=the-american-up-and-out-call
    inputs: {exercise: bermudan}
    figures:
      at_108: price(exercises=6, expiry=0.5, spot=108)
      at_109: price(exercises=6, expiry=0.5, spot=109)
      monthly: price(exercises=12)
      weekly: price(exercises=52)
      european: price(exercise=european)
      american: price(exercise=american)
      short: 1 - weekly / american
      put: price(contract=vanilla, right=put, exercises=52)
      american_put: price(contract=vanilla, right=put, exercise=american)
      put_short: 1 - put / american_put
    checks:
      - at_108 > 8
      - at_109 < 9
      - european < monthly < weekly < american
      - near((american - monthly) / (american - weekly), sqrt(52 / 12), 0.15)
      - short > 20 * put_short

  - id: two-implied-vols
    title: The implied volatility of a knock-out
    level: senior
    topic: Smile
    question: >-
      A one-year up-and-out call has spot and strike 100 and barrier 120, and the rate is 5%. It is
      worth {{still:2}} with no vol, {{middle:2}} at 5% vol and {{usual:2}} at 20%. A broker quotes
      5.00. What is its implied vol?
    right: There are two, and their vegas differ in sign
    wrong:
      - There are two, and both have negative vega
      - There is one, and it has negative vega
      - There is one, and it has positive vega
    answer: >-
      The price first rises with vol, as for any call, and then falls as touches become more likely.
      So it passes 5.00 twice, at {{low:2}}% and at {{high:2}}%. At the first I would be long vega,
      with delta {{low_delta:2}}, and at the second short vega, with delta {{high_delta:2}}. A quote
      of 6 has no implied vol at all. So I quote the premium, and take vols from the vanillas.
    listen_for:
      - The price is not monotone in vol.
      - There may be none, one or two.
      - The two give different hedges.
    usual_mistake: Running Newton's method from 20% and reporting whatever it finds.
    follow_up: How would you code a search for the implied vol of a barrier option?
    follow_up_answer: >-
      I price at many vols, look closely at each maximum and minimum, and solve in each interval
      that contains a root. I return every root, and never start from one guess, since vega is zero
      at the peak.
    show_me: vega-flip?view=implied
    inputs: {quote: 5}
    figures:
      still: price(vol=0)
      middle: price(vol=5)
      usual: price()
      count: vol_count()
      none: vol_count(quote=6)
      low: lowest_vol()
      high: highest_vol()
      low_vega: vega(vol=low)
      high_vega: vega(vol=high)
      low_delta: delta(vol=low)
      high_delta: delta(vol=high)
    checks: [count == 2, none == 0, low_vega > 0 > high_vega, low_delta > high_delta + 0.2]

  - id: three-deltas-for-one-call
    title: Sticky strike, sticky moneyness and local volatility
    level: senior
    topic: Smile
    aside: true
    question: >-
      The market has an equity skew. Take the Black-Scholes delta of a one-year at-the-money call at
      its own implied vol. Is its delta higher or lower than that if the smile moves with spot
      (sticky moneyness), and under local vol?
    right: Higher if sticky moneyness, and lower under local vol
    wrong:
      - Lower if sticky moneyness, and higher under local vol
      - Higher if sticky moneyness, and higher under local vol
      - Lower if sticky moneyness, and lower under local vol
    answer: >-
      Delta is the Black-Scholes delta plus vega times the move in this strike's vol as spot rises.
      Take {{vol}}% at the forward and a skew of {{tilt:0}} vol points for each 10% of strike, so
      {{own:2}}% at my strike. With sticky strike that vol does not move, and delta is
      {{by_strike:2}}. If the smile moves with spot, my strike becomes a lower one, with a higher
      vol, so delta is {{by_moneyness:2}}. Under local vol, spot rises into a region of lower vol
      and my strike's vol falls, so it is {{local:2}}. All three agree on today's price.
    listen_for:
      - Today's smile fixes the price, and not the delta.
      - The correction is vega times the vol's move with spot.
      - Under local vol, the strike's vol falls as spot rises.
    usual_mistake: Thinking that local vol is sticky strike, because its function of spot stays fixed.
    follow_up: With which of those three deltas would you hedge?
    follow_up_answer: >-
      The one that matches how vols have been moving, which I can measure by regressing a fixed
      strike's vol on spot. FX smiles are quoted by delta, which suggests sticky moneyness, while
      index vols tend to rise as spot falls. I would show the range of them as a risk.
    show_me: smile?view=dynamics
    inputs: {contract: vanilla}
    figures:
      tilt: -skew / 10
      own: implied_vol(model=smile)
      plain: delta(vol=own)
      by_strike: smile_delta()
      by_moneyness: smile_delta(sticky=moneyness)
      local: smile_delta(sticky=local-vol)
    checks: ["near(by_strike, plain, 0.001)", local + 0.03 < by_strike < by_moneyness - 0.03]

  - id: the-smile-and-a-barriers-delta
    title: A knock-out's delta when the smile moves
    level: researcher
    topic: Smile
    question: >-
      On an equity skew, a one-year at-the-money up-and-out call with barrier 120 has delta
      {{local:3}} with its local vol held fixed. What is its delta if the whole smile moves with
      spot instead?
    right: About −0.10
    wrong:
      - About +0.06
      - About −0.02
      - About −0.50
    answer: >-
      Take {{vol}}% at the forward and a skew of {{tilt:0}} vol points for each 10% of strike. If
      the smile moves up with spot, each fixed level becomes a lower strike, and so gets a higher
      vol. Unlike a vanilla, this option is short vol near its barrier, so a rise now lowers its
      price in two ways, and delta is {{by_moneyness:3}}. With sticky strike it is {{by_strike:3}}.
      The price is {{worth:2}} under all three, yet the hedges differ by a factor of {{ratio:0}}.
      When delta is small and vega is large, the smile's movement is most of the hedge, so I always
      say what I hold fixed.
    listen_for:
      - What happens to vol at fixed levels as spot moves.
      - The option is short vega, so the correction has the opposite sign to a vanilla's.
      - Say what is held fixed whenever you quote a delta.
    usual_mistake: Bumping spot in the system without asking whether the surface is stored by strike or by moneyness.
    follow_up: How would you make the hedge depend less on that choice?
    follow_up_answer: >-
      Hedge the vega with vanillas, by strike and by maturity. The rules differ only in how implied
      vols move, so a book with no vega anywhere has the same delta under all of them.
    show_me: smile?view=dynamics
    figures:
      tilt: -skew / 10
      worth: price(model=smile)
      local: smile_delta(sticky=local-vol)
      by_strike: smile_delta()
      by_moneyness: smile_delta(sticky=moneyness)
      ratio: by_moneyness / local
      up: price(model=smile, spot=100.1)
      down: price(model=smile, spot=99.9)
    checks:
      - near(by_moneyness, (up - down) / 0.2, 0.001)
      - near(by_moneyness, -0.10, 0.006)
      - by_moneyness < by_strike < local < 0

  - id: calm-then-wild
    title: Time-dependent volatility
    level: researcher
    topic: Smile
    question: >-
      Vol is known to be 10% for six months and 26.5% for the other six. Rate and yield are zero. Is
      a one-year up-and-out call, monitored continuously, worth more if the low-vol half comes first
      or last?
    right: It is the same, whatever its barrier
    wrong:
      - More if it comes first, whatever its barrier
      - More if it comes last, whatever its barrier
      - More if it comes first, but only for a near barrier
    answer: >-
      With no carry, more vol has the same effect as more time. If I measure time by the variance so
      far, the path has the same distribution in either order, and with continuous monitoring the
      date of a touch does not matter. With barrier 120 both give {{calm_first:3}}. Carry breaks
      that, because the drift depends on calendar time, as a window or fixings do. At a 5% rate it
      is {{carried_calm_first:3}} with the low-vol half first, and {{carried_calm_last:3}} with it
      last. The order never changes the vanilla.
    listen_for:
      - A change of time.
      - With no carry, only the total variance matters.
      - Carry, a window or fixings make the order matter.
    usual_mistake: Saying that the order must matter, because the option is path dependent.
    follow_up: With vanillas of which maturities would you hedge its vega?
    follow_up_answer: >-
      With no carry and no skew, all of its vega is to the implied vol of its own expiry. Otherwise
      it has vega to earlier maturities too, so I measure it for each maturity. At a 5% rate,
      swapping the two halves moves it by {{swap:%0}}, while the one-year vanilla that I might hedge
      with does not move at all.
    show_me: smile?view=order&rate=0&first_half=50
    figures:
      calm_first: two_vol_price(vol=10, late_vol=26.5)
      calm_last: two_vol_price(vol=26.5, late_vol=10)
      flat: price(vol=sqrt((10^2 + 26.5^2) / 2))
      close_first: two_vol_price(vol=10, late_vol=26.5, barrier=108)
      close_last: two_vol_price(vol=26.5, late_vol=10, barrier=108)
      carried_calm_first: two_vol_price(vol=10, late_vol=26.5, rate=5)
      carried_calm_last: two_vol_price(vol=26.5, late_vol=10, rate=5)
      swap: carried_calm_last / carried_calm_first - 1
      vanilla_first: two_vol_price(vol=10, late_vol=26.5, rate=5, contract=vanilla)
      vanilla_last: two_vol_price(vol=26.5, late_vol=10, rate=5, contract=vanilla)
    checks:
      - near(calm_first, flat, 0.0002)
      - near(calm_last, flat, 0.0002)
      - near(close_first, close_last, 0.0002)
      - abs(carried_calm_first - carried_calm_last) > 0.1
      - near(vanilla_first, vanilla_last, 0.001)
