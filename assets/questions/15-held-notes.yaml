format: 2
questions:
  - id: a-note-near-its-barrier
    title: An autocallable near its barrier
    level: senior
    topic: Structured notes
    question: >-
      An autocallable has one week left. It knocks in at 70% of its start, and has not done so. The
      share started at 100 and is now at 72. About how many shares does one note of 100 behave like?
    right: About 7
    wrong: [About 0.5, About 1, About 1.4]
    answer: >-
      With no touch the holder gets 100, and after a touch about 70. So the note is worth
      {{value:1}} now and {{at_barrier:1}} at the barrier, only 2 lower. Its delta is {{shares:1}}.
      The issuer, who is short the note, holds that many shares as its hedge. At a touch the delta
      falls to {{after:1}}, so the issuer must sell most of them in a falling market.
    listen_for:
      - The payoff has a jump of 30 at the barrier.
      - Little time is left to smooth that jump.
      - The hedger sells shares at the touch.
    usual_mistake: Saying that the delta cannot be above 1, because the note delivers one share.
    follow_up: What is the delta at the same spot with nine months left?
    follow_up_answer: >-
      It is only {{early:1}}. A touch is then very likely in any case, and the share has time to
      recover after it, so the touch itself changes less.
    show_me: structured-notes?view=life&age=0.98&spot=72&show=delta
    inputs: {barrier: 70, start: 100, spot: 72, age: 0.98, coupon: 6}
    figures:
      value: note_value()
      at_barrier: note_value(spot=70)
      shares: note_delta()
      after: note_delta(spot=70, touched=on)
      early: note_delta(age=0.25)
    checks: ["near(shares, 7, 0.5)", "near(after, 1, 0.01)", early < 3]

  - id: what-a-step-down-costs
    title: Step-down triggers
    level: junior
    topic: Structured notes
    question: >-
      A three-year autocallable is called at 100 on quarterly dates, and pays its coupon only when
      it is called. You let the trigger fall by 2 at each review, and keep the note worth 100. What
      happens to the coupon, and to the chance of losing capital?
    right: Both fall
    wrong: [Both rise, The coupon rises and the chance falls, The coupon falls and the chance rises]
    answer: >-
      A lower trigger calls the note on paths that would have stayed alive, and that cancels the
      sold put. The chance of a loss falls from {{level_loss:%1}} to {{step_loss:%1}}. The put then
      brings in less, and the coupon is paid on more paths. So the fair coupon falls from
      {{level:1}}% to {{step:1}}%.
    listen_for:
      - Early repayment cancels the put.
      - A safer note must pay a lower coupon.
    usual_mistake: Thinking that earlier repayment is bad for the holder, who must be paid for it.
    follow_up: What does the step-down do to the expected life?
    follow_up_answer: It falls from {{level_life:2}} to {{step_life:2}} years.
    show_me: structured-notes?view=life&expiry=3&observations=12&step_down=2&vol=25&show=chances
    inputs: {barrier: 70, reviews: 12, expiry: 3, vol: 25}
    figures:
      level: fair_coupon(step_down=0)
      step: fair_coupon(step_down=2)
      level_loss: loss_chance(step_down=0)
      step_loss: loss_chance(step_down=2)
      level_life: expected_life(step_down=0)
      step_life: expected_life(step_down=2)
    checks: [step < level - 1, step_loss < level_loss, step_life < level_life]

  - id: who-is-short-the-skew
    title: An autocallable and the skew
    level: senior
    topic: Structured notes
    question: >-
      An investor holds a one-year autocallable that knocks in at 70. The smile gets steeper: low
      strikes gain implied vol, and the vol at the forward stays at 20%. Who loses, before any hedge?
    right: The investor, who has sold a put
    wrong:
      - The issuer, who owes the coupons
      - Both, because the hedge costs more
      - Neither, as the level is the same
    answer: >-
      The investor has sold a put that pays only after a large fall, and a steeper skew makes such
      falls more likely. A note that is worth 100 at a flat vol is worth {{skewed:1}} under local vol
      with a skew of −20%. So the investor is short skew, and the issuer is long skew. Early
      repayment also becomes a little more likely, which helps the investor, but here that effect is smaller.
    listen_for:
      - The investor is short a put at a low strike.
      - The digital calls at the trigger work the other way.
      - One flat vol cannot price both.
    usual_mistake: Using the vol at the put's strike of 100, when the barrier at 70 matters more.
    follow_up: If you quote the coupon at a flat vol, is it too high or too low?
    follow_up_answer: >-
      It is too low. The flat coupon is {{flat:1}}%, and a note that pays it is worth {{gap:1}} less
      than its price.
    show_me: structured-notes?view=skew
    inputs: {barrier: 70, curvature: 0}
    figures:
      flat: fair_coupon()
      skewed: note_value(coupon=flat, model=smile)
      gap: 100 - skewed
    checks: [gap > 1]

  - id: the-margin-in-a-note
    title: The margin in a note
    level: junior
    topic: Structured notes
    question: >-
      A one-year autocallable is sold at 100. If its issuer were sure to pay, it would be worth
      {{safe:1}}. Its expected life is {{life:2}} years, and the issuer's credit spread is 2%. What
      is the margin, on a face of 100?
    number: 100 - risky
    within: 0.25
    answer: >-
      The spread discounts each payment for the time until it is made. That is about 2% of the value
      for {{life:2}} years, or {{credit:1}}. So the note is worth {{risky:1}}, and the margin is
      {{margin:1}}. The issuer gains the spread because it borrows from the investor more cheaply
      than from the bond market.
    listen_for:
      - A note is an unsecured loan to the issuer.
      - The spread applies over the expected life, not to the expiry.
    usual_mistake: Leaving out the spread, or applying it for the whole year.
    follow_up: Why can a weaker bank offer a higher coupon on the same terms?
    follow_up_answer: >-
      Its promise is worth less, so the same price pays for more coupons. Here the fair coupon is
      {{strong:1}}% with no spread, and {{weak:1}}% with it.
    show_me: structured-notes?view=margin&product=autocallable&coupon=10&issuer_spread=2
    inputs: {barrier: 70, coupon: 10}
    figures:
      safe: note_value(issuer_spread=0)
      risky: note_value(issuer_spread=2)
      life: expected_life()
      credit: safe - risky
      margin: 100 - risky
      strong: fair_coupon(issuer_spread=0)
      weak: fair_coupon(issuer_spread=2)
    checks: ["near(credit, 0.02 * life * safe, 0.1)", weak > strong + 2]
