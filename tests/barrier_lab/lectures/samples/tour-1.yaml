format: 1
title: Café week 1
summary: Vol − and more.
steps:
  - title: One
    link: vega-flip?vol=30
    question: "Why: really?"
    notes: >-
      Two lines
      of notes.
  - title: Two
    link: /
    question: What's next?
