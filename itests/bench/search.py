"""Finds the highest clean rate of a proxy, and the settings with which Kamailio's is highest."""
import contextlib
import sys

import rig
import sipp
from proxies import Kamailio

SLOW, INSTANT, ORDINARY = "slow", "instant", "ordinary"
LIS_MILLIS = {SLOW: 50, INSTANT: 0, ORDINARY: 0}
# Where the search begins. On a slower machine it goes down from there, with the first of the settings.
LOWEST = {SLOW: 2000, INSTANT: 2500, ORDINARY: 7000}
CANDIDATES = {
    SLOW: [Kamailio(2, 256), Kamailio(2, 384), Kamailio(2, 640), Kamailio(8, 384), Kamailio(384)],
    INSTANT: [Kamailio(2, 4), Kamailio(2, 32), Kamailio(4), Kamailio(32)],
    ORDINARY: [Kamailio(2), Kamailio(1), Kamailio(4), Kamailio(2, stateless=False)],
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


def one_trial(name, server, case, rate, seconds):
    rig.delay_lis(LIS_MILLIS[case])
    trial = sipp.trial(server, uri_of(case), rate, seconds)
    print(f"{case}, {name}: {trial}", file=sys.stderr, flush=True)
    return trial


def calmly(place):
    """A proxy is not blamed for a failure while the machine was disturbed."""
    return lambda rate: rig.Disturbance.avoiding(lambda: place(rate), stands=lambda trial: not trial.faults)


@contextlib.contextmanager
def through_kamailio(kamailio, case, seconds):
    """Gives a function for one trial. Kamailio starts anew after an overload, whose transactions it would carry on."""
    with contextlib.ExitStack() as running:
        server = None

        def place(rate):
            nonlocal server
            if not server:
                server = running.enter_context(kamailio.server())
                # Its workers connect, and touch the memory that they will need.
                one_trial(f"{kamailio}, warming up", server, case, rate * 3 // 4, 1 if case == ORDINARY else seconds)
            trial = one_trial(kamailio, server, case, rate, seconds)
            if trial.faults:
                running.close()
                server = None
            return trial
        yield calmly(place)


def best_kamailio(case, candidates, seconds, most):
    """Returns the best of the settings, and roughly its rate. One that cannot beat the best so far is dropped."""
    best, rate = candidates[0], min(most, LOWEST[case])
    for kamailio in candidates:
        with through_kamailio(kamailio, case, seconds) as place:
            while rate * 1.1 <= most and not place(round(rate * 1.1)).faults:
                best, rate = kamailio, round(rate * 1.1)
    return best, rate
