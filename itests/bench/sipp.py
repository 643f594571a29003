"""Calls from SIPp at a fixed rate: INVITE, ACK and BYE, from many addresses, to a SIPp that answers at once."""
import itertools
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import rig

ADDRESSES = rig.callers(1000)
SIPP = "sipp -nostdin -ci 127.0.0.1 -mi 127.0.0.1 -buff_size 4194304 -timer_resol 1 -default_behaviors none".split()
PATIENCE_SECONDS = 2
# A new port each time keeps an earlier trial's stragglers out.
PORTS = itertools.cycle(range(10000, 12000, 4))


@dataclass(frozen=True)
class Trial:
    rate: int
    faults: tuple
    p99_ms: float
    cpu_us: float
    megabytes: float

    def __str__(self):
        return (f"{self.rate}/s: {'; '.join(self.faults) or 'clean'} (answered in {self.p99_ms:.0f} ms p99,"
                f" {self.cpu_us:.0f} us of CPU a call, {self.megabytes:.0f} MB)")


def trial(proxy, uri, rate, seconds):
    calls = rate * seconds
    answerer = SIPP + ["-sf", rig.HERE / "uas.xml", "-i", "127.0.0.1", "-p", str(rig.NEXT_HOP_PORT), "-mp", "6000"]
    with rig.Server("uas", answerer, rig.NEXT_HOP_PORT):
        cpu, asked = proxy.cpu_seconds(), rig.lis_requests()
        _place(proxy.port, uri, rate, seconds)
        cpu, asked = proxy.cpu_seconds() - cpu, rig.lis_requests() - asked

    names, *_, totals = Path("calls.csv").read_text().splitlines()
    completed = int(dict(zip(names.split(";"), totals.split(";")))["SuccessfulCall(C)"])
    rows = [row for line in Path("calls.log").read_text().splitlines() if len(row := line.split()) == 7]
    starts = [float(row[0]) + float(row[1]) / 1e6 for row in rows]
    millis = [1000 * (float(row[2]) + float(row[3]) / 1e6 - start) for row, start in zip(rows, starts)]
    first = min(starts, default=0)
    emergency = uri == rig.EMERGENCY
    if misplaced := sum(row[6] not in ("who=", "who=" + row[4]) for row in rows):
        sys.exit(f"{misplaced} calls carried somebody else's location")
    faults = {
        "failed": calls - min(completed, len(rows)),
        "took over 500 ms": sum(time > 500 for time in millis),
        "without a location": emergency and sum(row[5] == "geo=" or row[6] == "who=" for row in rows),
        "more or fewer HELD requests than calls": abs(asked - calls * emergency),
        "were placed late": sum(start > first + 1.05 * seconds for start in starts),
    }
    return Trial(rate, tuple(f"{count} {what}" for what, count in faults.items() if count),
                 rig.percentile(millis, 0.99), 1e6 * cpu / calls, proxy.megabytes())


def _place(to_port, uri, rate, seconds):
    Path("callers.csv").write_text("SEQUENTIAL\n" + "".join(address + "\n" for address in ADDRESSES))
    Path("calls.log").write_text("")
    calls, port, limit = rate * seconds, next(PORTS), seconds + PATIENCE_SECONDS
    options = (f"127.0.0.1:{to_port} -t ui -inf callers.csv -ip_field 0 -max_socket {2 * len(ADDRESSES)}"
               f" -i {ADDRESSES[0]} -p {port} -mp {port + 2000} -key ruri {uri} -r {rate} -m {calls} -l {calls}"
               f" -key port {port} -timeout {limit}s -timeout_error -trace_logs -log_file calls.log"
               " -trace_stat -stf calls.csv")
    with open("uac.log", "w") as log:
        subprocess.run(SIPP + ["-sf", rig.HERE / "uac.xml"] + options.split(), stdout=subprocess.DEVNULL, stderr=log,
                       timeout=limit + 30, check=False)
