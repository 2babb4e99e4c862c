format: 1
questions:
  - id: a-closer-barrier
    level: junior
    topic: Basics
    question: An up-and-out call's barrier moves from 120 to 110. What happens to its price?
    right: It falls
    wrong: [It rises, It does not change]
    answer: >-
      It falls from {{far:2}} to {{close:2}}, because more paths die and the survivors pay less.
    listen_for:
      - Any path that reaches 120 has passed 110.
    usual_mistake: Thinking that more risk means a higher price.
    follow_up: And the knock-in?
    follow_up_answer: It rises by the same {{gap:2}}.
    show_me: explorer?barrier=110&against=barrier
    figures:
      close: price()
      far: price(barrier=120)
      gap: far - close
    checks:
      - close < far
claims:
  - id: rates-and-knock-outs
    claim: A higher rate always makes a call dearer.
    verdict: false
    reading: At spot 110 a rise of one point changes the up-and-out call by {{change:+4}}.
    why: The extra drift carries spot into the barrier.
    chart:
      against: rate
      from: 0
      to: 15
      x: Rate (%)
      y: Price
      lines:
        Up-and-out call: price()
    show_me: explorer?spot=110&quantity=rho
    figures:
      change: rho()
    checks: [change < 0]
