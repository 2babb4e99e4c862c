import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress

import pytest

from barrier_lab.web import workers
from tests.barrier_lab.web import jobs


@pytest.fixture(scope="module", autouse=True)
def pool():
    with workers.running():
        yield


def test_long_jobs_do_not_hold_up_a_quick_one(tmp_path):
    with ThreadPoolExecutor(4) as readers:
        stuck = [readers.submit(workers.run, jobs.wait_for, tmp_path, n) for n in range(4)]
        while len(list(tmp_path.iterdir())) < 4:
            time.sleep(0.01)
        assert workers.run(os.getpid) != os.getpid()
        assert not any(job.done() for job in stuck)
        (tmp_path / "go").touch()


def test_long_work_reports_and_stops_when_its_reader_leaves():
    def leave_half_way(share):
        if share == 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        workers.run_long(jobs.never_ending, watch=leave_half_way)
    assert workers.run_long(jobs.doubled, 21, watch=lambda share: None) == 42


def test_a_killed_worker_is_replaced():
    victim = workers.run(os.getpid)
    os.kill(victim, signal.SIGTERM)
    found = []
    while len(found) < 2 * workers.WORKERS:
        with suppress(BrokenProcessPool):  # the job that it had in hand, if any
            found.append(workers.run(os.getpid))
    assert found[-1] != victim
