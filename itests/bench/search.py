"""Finds the highest clean rate of a proxy, and the settings with which Kamailio's is highest."""
import contextlib
import sys

import rig
import sipp
from proxies import Kamailio

SLOW, INSTANT, ORDINARY = "slow", "instant", "ordinary"
LIS_MILLIS = {SLOW: 50, INSTANT: 0, ORDINARY: 0}
CANDIDATES = {
    SLOW: [Kamailio(2, 128), Kamailio(2, 256), Kamailio(2, 512), Kamailio(1, 256), Kamailio(8, 256), Kamailio(256)],
    INSTANT: [Kamailio(2), Kamailio(4), Kamailio(8), Kamailio(32), Kamailio(2, 4), Kamailio(2, 32)],
    ORDINARY: [Kamailio(1), Kamailio(2), Kamailio(4), Kamailio(2, stateless=False)],
}
# As it is commonly set up: a point of reference beside its best.
USUAL = Kamailio(8, 32, stateless=False)
# Each waiting call takes a worker for the second until it gives up, and 500 come in that time.
FOR_HANGING = Kamailio(2, 640)


def uri_of(case):
    return rig.ORDINARY if case == ORDINARY else rig.EMERGENCY


def highest(place, start, step, most):
    """Climbs from `start` until a rate fails twice; if even that does, goes down. Returns the last clean trial."""
    def attempt(rate):
        first = place(round(rate))
        return place(round(rate)) if first.faults else first

    rate = min(start, most)
    while (best := attempt(rate)).faults:
        rate /= step * step
        if rate < 10:
            sys.exit(f"no rate is clean: {best}")
    while rate * step <= most and not (trial := attempt(rate * step)).faults:
        rate, best = rate * step, trial
    return best


def placer(name, server, case, seconds):
    """Returns a function that makes one trial through a running proxy."""
    def place(rate):
        rig.delay_lis(LIS_MILLIS[case])
        trial = sipp.trial(server, uri_of(case), rate, seconds)
        print(f"{case}, {name}: {trial}", file=sys.stderr, flush=True)
        return trial
    return place


def highest_of_kamailio(kamailio, case, start, step, seconds, most):
    """It is started anew after each overload, whose transactions it would otherwise carry into the next trial."""
    with contextlib.ExitStack() as running:
        server = None

        def place(rate):
            nonlocal server
            if not server:
                server = running.enter_context(kamailio.server())
                placer(f"{kamailio}, warming up", server, case, 1)(rate // 2)
            trial = placer(kamailio, server, case, seconds)(rate)
            if trial.faults:
                running.close()
                server = None
            return trial
        return highest(place, start, step, most)


def best_kamailio(case, candidates, seconds, most):
    """Returns the best of the settings, and roughly its rate. One that cannot beat the best so far is dropped."""
    best = candidates[0]
    rate = highest_of_kamailio(best, case, 1000, 1.4, seconds, most).rate
    for kamailio in candidates:
        with kamailio.server() as server:
            placer(f"{kamailio}, warming up", server, case, 1)(rate // 2)
            while rate * 1.1 <= most and not placer(kamailio, server, case, seconds)(round(rate * 1.1)).faults:
                best, rate = kamailio, round(rate * 1.1)
    return best, rate
