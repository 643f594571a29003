"""Writes a benchmark's figures as Markdown, each beside its target."""
import math
import os
import re
import statistics
import subprocess
from pathlib import Path

import rig
import search

DEADLINE_MS = 1000
HEAD = ("Case", "`lis proxy`", "Compared with", "Target", "Result")


class Summary:
    """A figure's median over the runs; but for what is promised of every call, the worst run."""

    def __init__(self, figures):
        self.figures = dict(figures)

    def __getattr__(self, name):
        kind = name.rsplit("_", 1)[1]
        return {"max": max, "located": min, "arrived": min}.get(kind, statistics.median)(self.figures[name])

    def ratio(self, name, other):
        """Compares within each run, as the machine's speed differs between runs."""
        return statistics.median(one / two for one, two in zip(self.figures[name], self.figures[other]))

    def spread(self, name):
        return f"{min(self.figures[name]):,.0f} to {max(self.figures[name]):,.0f}"


def of(bench):
    summary = Summary(bench.figures)
    groups = {"lis_slow_rate": _rates, "storm_max": _storms, "cached_p99": _delays, "lis_hang_max": _hanging,
              "first_max": _start, "many_cpu": _callers}
    rows = [row for figure, group in groups.items() if figure in bench.figures for row in group(summary, bench)]
    lines = ["| " + " | ".join(row) + " |" for row in [HEAD, *rows]]
    return "\n".join([_machine(), "", lines[0], "|---" * len(HEAD) + "|", *lines[1:]])


def _rates(m, bench):
    def cost(name):
        return (f"{getattr(m, name + '_rate'):,.0f}/s ({m.spread(name + '_rate')}), {getattr(m, name + '_cpu'):.0f} µs,"
                f" {getattr(m, name + '_mb'):.0f} MB")

    for case, title, target in ((search.SLOW, "50 ms LIS, asked on every call", 3),
                                (search.INSTANT, "Instant LIS, asked on every call", 1.5),
                                (search.ORDINARY, "Ordinary calls", 1)):
        ratio = m.ratio(f"lis_{case}_rate", f"kamailio_{case}_rate")
        yield (title, cost(f"lis_{case}"), f"{bench.kamailios[case]}: {cost(f'kamailio_{case}')}", f"≥ {target} ×",
               _verdict(ratio >= target, ratio))
    yield ("50 ms LIS, against fewer workers", "as above", f"{search.USUAL}: {cost('usual')}", "",
           f"{m.ratio('lis_slow_rate', 'usual_rate'):.2f} ×")


def _storms(m, _):
    yield "The first storm: 2,000/s, 50 ms LIS", _storm(m, "storm"), "", "", ""
    yield "Overload: 6,000/s, 50 ms LIS", _storm(m, "overload"), "", "", ""


def _delays(m, _):
    for name, title in (("cached", "cached"), ("site", "this site")):
        ratio = m.ratio(f"{name}_p99", "alone_p99")
        yield (f"Location known ({title})", _delay(m, name), "Ordinary calls: " + _delay(m, "alone"),
               "p99 ≤ 1.2 ×", _verdict(ratio <= 1.2 and getattr(m, f"{name}_located") == 100, ratio))
    yield ("Unknown caller; DNS and LIS 20 ms away", _delay(m, "unknown"), "Two round trips: 40 ms", "p99 ≤ 1.2 ×",
           _verdict(m.unknown_p99 <= 48 and m.unknown_located == 100, m.unknown_p99 / 40))


def _hanging(m, _):
    def longest(name):
        arrived = getattr(m, f"{name}_hang_arrived")
        return f"longest {_ms(getattr(m, f'{name}_hang_max'))}" if arrived == 100 else f"{arrived:.0f}% arrived at all"

    yield ("Hanging LIS, 500 emergency calls/s", longest("lis"), f"{search.FOR_HANGING}: {longest('kamailio')}",
           f"≤ {DEADLINE_MS + 50:,} ms", _verdict(m.lis_hang_max <= DEADLINE_MS + 50))
    ratio = m.ratio("lis_beside_hang_p99", "lis_calm_p99")
    yield ("Ordinary calls meanwhile", _delay(m, "lis_beside_hang"), "Alone: " + _delay(m, "lis_calm"), "p99 ≤ 2 ×",
           _verdict(ratio <= 2, ratio))
    yield "The same, against Kamailio", "as above", _delay(m, "kamailio_beside_hang"), "", ""


def _start(m, _):
    located = m.first_located == 100
    yield ("First call after `ready`, 50 ms LIS",
           f"{'located' if located else 'not always located'}, {_ms(m.first_max)}",
           "", f"located, ≤ {DEADLINE_MS:,} ms", _verdict(located and m.first_max <= DEADLINE_MS))
    yield "500/s from `ready` on, 50 ms LIS", _storm(m, "cold"), "", "", ""
    yield "`lis locate`, start to end", f"{m.locate_seconds:.2f} s", "", "about 1 s", _verdict(m.locate_seconds <= 1.1)


def _callers(m, _):
    def cost(name):
        return f"{getattr(m, name + '_cpu'):.0f} µs, {getattr(m, name + '_mb'):.0f} MB"

    ratio = m.ratio("many_cpu", "few_cpu")
    yield ("100,000 new callers in a 256 MB heap", f"{cost('many')}, {_share(m.many_located)} located",
           "10,000: " + cost("few"), "same cost (± 10%)", _verdict(ratio <= 1.1 and m.many_located == 100, ratio))
    yield ("New callers at 1,000/s, LIS by name over HTTPS", f"{cost('tls')}, {_share(m.tls_located)} located",
           f"The 10 s before, from no connection: {_share(m.first_tls_located)} located", "", "")


def _storm(m, name):
    return (f"{round(getattr(m, name + '_placed'), -1):,.0f}/s placed, {_share(getattr(m, name + '_arrived'))} arrived,"
            f" {_share(getattr(m, name + '_located'))} located,"
            f" longest {_ms(getattr(m, name + '_max'))}")


def _delay(m, name):
    return f"median {_ms(getattr(m, name + '_p50'))}, p99 {_ms(getattr(m, name + '_p99'))}"


def _share(percent):
    return "all" if percent == 100 else f"{math.floor(10 * percent) / 10}%"


def _ms(millis):
    return "never" if math.isinf(millis) else f"{millis:,.{2 if millis < 10 else 1 if millis < 100 else 0}f} ms"


def _verdict(met, ratio=None):
    return ("" if ratio is None else f"{ratio:.2f} ×: ") + ("met" if met else "**missed**")


def _machine():
    def version(command, pattern):
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        return re.search(pattern, done.stdout + done.stderr)[1]

    java = str(Path(os.environ["JAVA_HOME"], "bin/java")) if "JAVA_HOME" in os.environ else "java"
    processor = re.search(r"model name\s*: (.*)|$", Path("/proc/cpuinfo").read_text())[1] or os.uname().machine
    versions = (version([java, "-version"], r'"(.*)"'), version(["kamailio", "-v"], r"kamailio (\S+)"),
                version(["sipp", "-v"], r"v([\d.]+)"))
    return (f"{os.cpu_count()} cores of {processor}, Linux {os.uname().release.split('-')[0]}, "
            + "Java {}, Kamailio {}, SIPp {}.".format(*versions)
            + f" Disturbed trials: {rig.Disturbance.repeated} repeated, {rig.Disturbance.kept} kept.")
