format: 2
edition: 2
questions:
  - id: vol-and-a-call
    level: junior
    topic: Vanillas
    aside: true
    question: Vol goes from 20% to 30%. What happens to a vanilla call?
    right: It gains
    was_right: [Up]
    wrong: [It loses]
    answer: It goes from {{calm:2}} to {{wild:2}}.
    listen_for: [The payoff is convex.]
    usual_mistake: Thinking that risk lowers a price.
    follow_up: And the put?
    follow_up_answer: It gains as much.
    show_me: black-scholes
    figures:
      calm: price(contract=vanilla)
      wild: price(contract=vanilla, vol=30)
    checks: [wild > calm]
