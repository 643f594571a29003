"""What is measured. Each group makes one run, with a proxy of its own, and notes its figures by name."""
import collections
import contextlib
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


@dataclass(frozen=True)
class Size:
    """`scale` divides every rate and count."""
    seconds: int
    most: int
    candidates: int
    scale: int
    options: tuple = ()


FULL = Size(seconds=5, most=50_000, candidates=99, scale=1)
SMOKE = Size(seconds=1, most=50, candidates=1, scale=50, options=(
    "--set", "org.lisdiscovery.rehearsal:calls=80", "--set", "org.lisdiscovery.rehearsal:delay.seconds=0"))


class Bench:
    def __init__(self, command, size):
        self.command, self.size = command, size
        self.figures = collections.defaultdict(list)
        self.kamailios, self.rough_rates = {}, {}

    def note(self, **figures):
        print(", ".join(f"{name} {value:.2f}" for name, value in figures.items()), file=sys.stderr, flush=True)
        for name, value in figures.items():
            self.figures[name].append(value)

    def note_stream(self, name, stream):
        calls = len(stream.callers)
        self.note(**{f"{name}_p50": stream.percentile(0.5), f"{name}_p99": stream.percentile(0.99),
                     f"{name}_max": stream.percentile(1), f"{name}_located": 100 * stream.located / calls,
                     f"{name}_arrived": 100 * len(stream.delays_ms) / calls, f"{name}_placed": stream.placed_per_second})

    def note_trial(self, name, trial):
        self.rough_rates[name] = trial.rate
        self.note(**{f"{name}_rate": trial.rate, f"{name}_cpu": trial.cpu_us, f"{name}_mb": trial.megabytes})

    def stream(self, uri, rate, seconds=0, callers=rig.callers(1000), whose=""):
        """Returns calls from these callers in turn, for twice the length of a trial unless told otherwise."""
        rate = max(1, rate // self.size.scale)
        count = rate * min(seconds or 2 * self.size.seconds, 2 * self.size.seconds)
        return Stream(uri, rate, [callers[number % len(callers)] for number in range(count)], whose)

    @contextlib.contextmanager
    def proxy(self, *options, rehearsed=True, **settings):
        with LisProxy(self.command, options + self.size.options, **settings).server() as server:
            if rehearsed:
                server.await_text("Rehearsed")
            yield server


def rates(bench):
    size, step = bench.size, 1.06
    for case, candidates in search.CANDIDATES.items():
        if case not in bench.kamailios:
            bench.kamailios[case], bench.rough_rates[f"kamailio_{case}"] = search.best_kamailio(
                case, candidates[:size.candidates], min(3, size.seconds), size.most)
        start = bench.rough_rates[f"kamailio_{case}"] / step
        bench.note_trial(f"kamailio_{case}", search.highest_of_kamailio(
            bench.kamailios[case], case, start, step, size.seconds, size.most))
    bench.note_trial("usual", search.highest_of_kamailio(search.USUAL, search.SLOW, 550, step, size.seconds, size.most))

    with bench.proxy(*NO_CACHE) as server:
        rig.delay_lis(50)
        bench.note_stream("storm", *stopwatch.run(bench.stream(EMERGENCY, 2000)))
        for case in search.CANDIDATES:
            start = bench.rough_rates.get(f"lis_{case}", bench.rough_rates[f"kamailio_{case}"]) / step ** 2
            place = search.placer("lis proxy", server, case, size.seconds)
            bench.note_trial(f"lis_{case}", search.highest(place, start, step, size.most))
        rig.delay_lis(50)
        bench.note_stream("overload", *stopwatch.run(bench.stream(EMERGENCY, 6000)))


def delays(bench):
    site = ("--site", f"127.{rig.SITE}.0.0/16", "--sources", "local",
            "--set", f"org.lisdiscovery.locator:static.lis={rig.HELD}")
    rig.delay_lis(50)
    with rig.slow_dns(20), bench.proxy(*site, dns_port=rig.SLOW_DNS_PORT):
        kinds = {"alone": (ORDINARY, rig.callers(1000), ""), "cached": (EMERGENCY, rig.callers(1000), ""),
                 "site": (EMERGENCY, rig.callers(1000, rig.SITE), "127.0.0.1")}
        for name, (uri, addresses, whose) in kinds.items():
            # This fills the cache, and lets the compiler see the kind of call.
            stopwatch.run(bench.stream(uri, 500, 2, addresses, whose))
            stopwatch.run(bench.stream(uri, 2000, 0, addresses, whose))
            bench.note_stream(name, *stopwatch.run(bench.stream(uri, 200, 0, addresses, whose)))

        rig.delay_lis(20)
        stopwatch.run(bench.stream(EMERGENCY, 500, callers=rig.callers(5000, rig.KNOWN + 1)))
        # A /24 for each, so that none of its three names is in the cache.
        unknown = bench.stream(EMERGENCY, 25, callers=rig.callers(250, rig.NEVER_CACHED, step=256))
        bench.note_stream("unknown", *stopwatch.run(unknown))


def hanging(bench):
    for name, proxy in (("lis", bench.proxy(*NO_CACHE)), ("kamailio", search.FOR_HANGING.server())):
        with proxy:
            rig.delay_lis(50)
            stopwatch.run(bench.stream(EMERGENCY, 1500), bench.stream(ORDINARY, 200))
            bench.note_stream(f"{name}_calm", *stopwatch.run(bench.stream(ORDINARY, 200)))
            rig.delay_lis(-1)
            emergency, ordinary = stopwatch.run(bench.stream(EMERGENCY, 500), bench.stream(ORDINARY, 200),
                                                patience=3 * bench.size.seconds)
            bench.note_stream(f"{name}_hang", emergency)
            bench.note_stream(f"{name}_beside_hang", ordinary)


def start(bench):
    rig.delay_lis(50)
    with bench.proxy(rehearsed=False):
        bench.note_stream("first", *stopwatch.run(Stream(EMERGENCY, 1, rig.callers(1))))
    with bench.proxy(*NO_CACHE, rehearsed=False):
        bench.note_stream("cold", *stopwatch.run(bench.stream(EMERGENCY, 500)))
    rig.delay_lis(0)
    began = time.monotonic()
    subprocess.run([bench.command, "locate", *rig.callers(1), "--dns", "127.0.0.1"], check=True, capture_output=True)
    bench.note(locate_seconds=time.monotonic() - began)


def callers(bench):
    """Every caller is new, so each call costs a DNS query, a HELD request and a place in both caches."""
    rig.delay_lis(0)
    with rig.tls_lis(), bench.proxy("--trust", "lis.crt", java_options="-Xmx256m") as server:
        def measure(name, rate, count, network, first):
            stream = Stream(EMERGENCY, rate // bench.size.scale, rig.callers(count // bench.size.scale ** 2, network, first))
            cpu = server.cpu_seconds()
            stopwatch.run(stream)
            bench.note_stream(name, stream)
            bench.note(**{f"{name}_cpu": 1e6 * (server.cpu_seconds() - cpu) / len(stream.callers),
                          f"{name}_mb": server.megabytes()})

        # The same few callers first, which leaves the caches almost empty and the compiler quiet.
        stopwatch.run(bench.stream(EMERGENCY, 2000))
        measure("few", 2000, 10_000, rig.KNOWN, 1000)
        measure("many", 2000, 100_000, rig.KNOWN, 11_000)
        measure("first_tls", 1000, 10_000, rig.OVER_TLS, 0)
        measure("tls", 1000, 10_000, rig.OVER_TLS, 10_000)


GROUPS = {"rates": rates, "delays": delays, "hanging": hanging, "start": start, "callers": callers}
