"""What is measured. Each group makes all of its runs, and notes their figures by name."""
import collections
import contextlib
import functools
import itertools
import subprocess
import sys
import time
from dataclasses import dataclass

import rig
import search
import stopwatch
from proxies import LisProxy
from rig import EMERGENCY, ORDINARY
from stopwatch import Stream

NO_CACHE = ("--cache-seconds", "0")
REHEARSE_NOW = ("--rehearse", "--set", "org.lisdiscovery.rehearsal:delay.seconds=0")


@dataclass(frozen=True)
class Size:
    """`scale` divides every rate and count."""
    seconds: int
    most: int
    candidates: int
    scale: int
    options: tuple = ()


FULL = Size(seconds=5, most=50_000, candidates=99, scale=1)
SMOKE = Size(seconds=1, most=50, candidates=1, scale=50, options=("--set", "org.lisdiscovery.rehearsal:calls=80"))


class Bench:
    def __init__(self, command, size, runs):
        self.command, self.size, self.runs = command, size, range(runs)
        self.figures = collections.defaultdict(list)
        self.kamailios = {}

    def note(self, **figures):
        print(", ".join(f"{name} {value:.2f}" for name, value in figures.items()), file=sys.stderr, flush=True)
        for name, value in figures.items():
            self.figures[name].append(value)

    def note_stream(self, name, stream):
        calls = len(stream.callers)
        self.note(**{f"{name}_p50": stream.percentile(0.5), f"{name}_p99": stream.percentile(0.99),
                     f"{name}_max": stream.percentile(1), f"{name}_located": 100 * stream.located / calls,
                     f"{name}_arrived": 100 * len(stream.delays_ms) / calls,
                     f"{name}_placed": stream.placed_per_second})

    def note_trial(self, name, trial):
        self.note(**{f"{name}_rate": trial.rate, f"{name}_cpu": trial.cpu_us, f"{name}_mb": trial.megabytes})

    def stream(self, uri, rate, seconds=0, callers=rig.callers(1000), whose=""):
        """Returns calls from these callers in turn, for twice the length of a trial unless told otherwise."""
        rate = max(1, rate // self.size.scale)
        count = rate * min(seconds or 2 * self.size.seconds, 2 * self.size.seconds)
        return Stream(uri, rate, [callers[number % len(callers)] for number in range(count)], whose)

    @contextlib.contextmanager
    def proxy(self, *options, rehearsed=True, **settings):
        options += self.size.options + REHEARSE_NOW * rehearsed
        with LisProxy(self.command, options, **settings).server() as server:
            if rehearsed:
                server.await_text("Rehearsed")
            yield server


def rates(bench):
    """The two proxies take turns, so that what the machine can do changes little between them."""
    size, step = bench.size, 1.06
    with bench.proxy(*NO_CACHE) as server:
        for case, candidates in search.CANDIDATES.items():
            kamailio, theirs = search.best_kamailio(case, candidates[:size.candidates], min(3, size.seconds), size.most)
            bench.kamailios[case] = kamailio
            place = search.calmly(functools.partial(search.one_trial, "lis proxy", server, case, seconds=size.seconds))
            ours = theirs
            for _ in bench.runs:
                with search.through_kamailio(kamailio, case, size.seconds) as place_there:
                    trial = search.highest(place_there, theirs / step, step, size.most)
                bench.note_trial(f"kamailio_{case}", trial)
                theirs, trial = trial.rate, search.highest(place, ours / step, step, size.most)
                bench.note_trial(f"lis_{case}", trial)
                ours = trial.rate
    for _ in bench.runs:
        with search.through_kamailio(search.USUAL, search.SLOW, size.seconds) as place:
            bench.note_trial("usual", search.highest(place, 620, step, size.most))


def storms(bench):
    rig.delay_lis(50)
    for _ in bench.runs:
        with bench.proxy(*NO_CACHE):
            bench.note_stream("storm", *stopwatch.run(bench.stream(EMERGENCY, 2000)))
            bench.note_stream("overload", *stopwatch.run(bench.stream(EMERGENCY, 6000)))


def delays(bench):
    site = ("--site", f"127.{rig.SITE}.0.0/16", "--sources", "local",
            "--set", f"org.lisdiscovery.locator:static.lis={rig.HELD}")
    kinds = {"alone": (ORDINARY, rig.callers(1000), ""), "cached": (EMERGENCY, rig.callers(1000), ""),
             "site": (EMERGENCY, rig.callers(1000, rig.SITE), "127.0.0.1")}
    phones = itertools.count(stopwatch.PHONE_PORT + 1)
    rig.delay_lis(50)
    with rig.slow_dns(20), bench.proxy(*site, dns_port=rig.SLOW_DNS_PORT):
        # The compiler gets to see each kind of call first.
        for uri, addresses, whose in kinds.values():
            stopwatch.run(bench.stream(uri, 500, 2, addresses, whose))
            stopwatch.run(bench.stream(uri, 2000, 0, addresses, whose))
        for _ in bench.runs:
            for name, (uri, addresses, whose) in kinds.items():
                def measure():
                    # From a port that the cache does not know, so that no location grows old meanwhile.
                    phone = next(phones)
                    stopwatch.run(bench.stream(uri, 500, 2, addresses, whose), phone=phone)
                    return stopwatch.run(bench.stream(uri, 200, 0, addresses, whose), phone=phone)
                bench.note_stream(name, *rig.Disturbance.avoiding(measure))

        rig.delay_lis(20)
        stopwatch.run(bench.stream(EMERGENCY, 500, 0, rig.callers(5000, rig.KNOWN + 1)))
        hosts = itertools.count()
        for _ in bench.runs:
            bench.note_stream("unknown", *rig.Disturbance.avoiding(lambda: stopwatch.run(
                bench.stream(EMERGENCY, 25, 0, rig.callers(250, rig.NEVER_CACHED, first=next(hosts), step=256)))))


def hanging(bench):
    def measure(port):
        rig.delay_lis(50)
        stopwatch.run(bench.stream(EMERGENCY, 1000), bench.stream(ORDINARY, 200), port=port)
        calm, = stopwatch.run(bench.stream(ORDINARY, 200), port=port)
        rig.delay_lis(-1)
        return calm, *stopwatch.run(bench.stream(EMERGENCY, 500), bench.stream(ORDINARY, 200), port=port, patience=10)

    for name, proxy in (("lis", bench.proxy(*NO_CACHE)), ("kamailio", search.FOR_HANGING.server())):
        with proxy as server:
            for _ in bench.runs:
                streams = rig.Disturbance.avoiding(functools.partial(measure, server.port))
                for kind, stream in zip(("calm", "hang", "beside_hang"), streams):
                    bench.note_stream(f"{name}_{kind}", stream)


def start(bench):
    def from_ready(make_stream):
        with bench.proxy(*NO_CACHE, rehearsed=False):
            return stopwatch.run(make_stream())

    def locate():
        began = time.monotonic()
        subprocess.run([bench.command, "locate", *rig.callers(1), "--dns", "127.0.0.1"],
                       check=True, capture_output=True)
        return time.monotonic() - began

    for _ in bench.runs:
        rig.delay_lis(50)
        bench.note_stream("first", *from_ready(lambda: Stream(EMERGENCY, 1, rig.callers(1))))
        bench.note_stream("cold", *rig.Disturbance.avoiding(lambda: from_ready(lambda: bench.stream(EMERGENCY, 500))))
        rig.delay_lis(0)
        bench.note(locate_seconds=rig.Disturbance.avoiding(locate))


def callers(bench):
    """Every caller is new, so each call costs a DNS query, a HELD request and a place in both caches."""
    def measure(name, rate, count, network, first):
        stream = Stream(EMERGENCY, rate // bench.size.scale,
                        rig.callers(count // bench.size.scale ** 2, network, first))
        cpu = server.cpu_seconds()
        stopwatch.run(stream)
        bench.note_stream(name, stream)
        bench.note(**{f"{name}_cpu": 1e6 * (server.cpu_seconds() - cpu) / len(stream.callers),
                      f"{name}_mb": server.megabytes()})

    rig.delay_lis(0)
    for _ in bench.runs:
        with rig.tls_lis(), bench.proxy("--trust", "lis.crt", java_options="-Xmx256m") as server:
            # The same few callers first, which leaves the caches almost empty and the compiler quiet.
            stopwatch.run(bench.stream(EMERGENCY, 2000))
            measure("few", 2000, 10_000, rig.KNOWN, 1000)
            measure("many", 2000, 100_000, rig.KNOWN, 11_000)
            measure("first_tls", 1000, 10_000, rig.OVER_TLS, 0)
            measure("tls", 1000, 10_000, rig.OVER_TLS, 10_000)


GROUPS = {group.__name__: group for group in (rates, storms, delays, hanging, start, callers)}
