"""Why a reader's pricer is wrong: the known mistakes, and which of them fit its numbers.

`catalogue` lists the mistakes, and `trade` prices them with the library. `number` judges one or two
typed prices for `/check`. `checker` is `barrier_lab.check`: it calls a function on the contracts in
`cases`, and `evidence` judges the results.
"""
