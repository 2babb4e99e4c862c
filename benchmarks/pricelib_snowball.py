"""Prints pricelib's value and CPU time for the note of `benchmarks.notes`.

It runs in pricelib's own environment, so it imports nothing from this project.
"""

import datetime
import json
import time

import pricelib  # type: ignore[import-not-found]


def main() -> None:
    pricelib.set_evaluation_date(datetime.date(2022, 1, 5))
    engine = pricelib.QuadSnowballEngine(s=92, r=0.03, q=0.0, vol=0.25)
    note = pricelib.StandardSnowball(
        s0=100, barrier_out=103, barrier_in=80, coupon_out=0.1, coupon_div=0.0, lock_term=3,
        maturity=2, start_date=datetime.date(2022, 1, 5), engine=engine,
    )  # fmt: skip
    today, times = datetime.date(2022, 4, 25), []
    for _ in range(6):  # the first run compiles it
        start = time.process_time()
        value = note.price(t=today)
        times.append(time.process_time() - start)
    print(json.dumps({"value": float(value), "seconds": min(times)}))


if __name__ == "__main__":
    main()
