format: 1
title: Barriers in 15 minutes
summary: What they are, why they are cheap, and the two surprises. It assumes only calls and puts.
steps:
  - title: Paths meet a barrier
    link: /
    question: These paths all start at 100. What share will touch 120 within the year?
    notes: >-
      The paths play as the page opens. Take guesses, then read the page's sentence for the exact
      risk-neutral chance. Ask which paths died: they are the ones that were heading for the largest
      payoffs. Move the barrier out to 150 and watch the price climb towards the vanilla's.
  - title: The payoff depends on the path
    link: explorer?view=payoff
    question: Spot ends at 115. What does the up-and-out call pay?
    notes: >-
      It is a trick question: 15 if 120 was never touched on the way, and nothing if it was. There
      are two payoff lines, and the path picks one. Point out the cliff at the barrier, which comes
      back in step 7.
  - title: In + out = vanilla
    link: explorer?view=parity
    question: You hold both the knock-in and the knock-out. What do you own?
    notes: >-
      The vanilla, since exactly one of the two is alive at expiry. The argument uses no model. It
      does need European exercise and no rebate. The knock-in takes most of the value here although
      most paths never touch.
  - title: Touching is easier than finishing
    link: explorer?view=touch
    question: How does the chance of touching 120 compare with the chance of finishing above it?
    notes: >-
      It is a little under double. From the barrier, a path is about as likely to end below it as
      above it. That is the reflection principle, and it is exact when vol is constant and log spot
      has no drift. These are risk-neutral chances, not forecasts.
  - title: A call that falls as spot rises
    link: explorer?spot=110
    question: Spot goes from 110 to 115. Does this call gain or lose?
    notes: >-
      It loses: the price is a hump that must come down to zero at the barrier. Press "Pin this
      curve" and cut the expiry to 0.1 years. The hump grows and moves towards the barrier, but must
      still come down to zero there.
  - title: More vol, lower price
    link: vega-flip?view=vol
    question: Vol doubles from 20% to 40%. What happens to the price?
    notes: >-
      It falls. The option pays only if spot ends between 100 and 120 with no touch, and that takes
      a quiet path. The dashed vanilla goes the other way. At very low vol the price does rise with
      vol, so one price can match two vols.
  - title: The hedge blows up
    link: delta-spike?frame=0
    question: A vanilla call's delta lies between 0 and 1. How large can this option's delta get?
    notes: >-
      Press Play. Near the barrier on the last day, a tiny move decides between 20 and nothing, so
      delta turns negative and grows without limit. This is one reason why a desk that sells such an
      option charges more than the formula.
  - title: Where people meet them
    link: structured-notes
    question: A note pays a coupon well above the interest rate. Who is paying for it?
    notes: >-
      The investor is, by selling a down-and-in put that sits inside the note. The second chart
      takes the note apart: a bond, the coupons, and that put with a minus sign. Ask what happens to
      the fair coupon when vol rises, then try it. The put is worth more, so the coupon rises.
