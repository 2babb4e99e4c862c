"""Jobs for the workers' tests, which a worker must be able to import."""

import time

_MOST_POLLS = 6_000


def wait_for(folder, number):
    (folder / str(number)).touch()
    for _ in range(_MOST_POLLS):
        if (folder / "go").exists():
            return
        time.sleep(0.01)


def never_ending(report):
    for _ in range(_MOST_POLLS):
        report(0.5)
        time.sleep(0.01)


def doubled(number, report):
    report(1.0)
    return 2 * number
