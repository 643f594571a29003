"""The machine under the benchmark: a network of its own, the servers in it, and what they consume."""
import contextlib
import ipaddress
import json
import os
import signal
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROXY_PORT, KAMAILIO_PORT, NEXT_HOP_PORT = 5060, 5062, 5070
LIS_PORT, TLS_LIS_PORT, DNS_PORT, SLOW_DNS_PORT = 8080, 8443, 53, 5300
LIS = f"http://127.0.0.1:{LIS_PORT}"
HELD = LIS + "/held"
ORDINARY, EMERGENCY = "sip:bob@psap.example", "urn:service:sos"
# Callers come from 127.N.0.0/16. The first has two more after it.
KNOWN, NEVER_CACHED, OVER_TLS, SITE = 1, 4, 5, 6
TICKS = os.sysconf("SC_CLK_TCK")


def callers(count, network=KNOWN, first=0, step=1):
    start = ipaddress.ip_address(f"127.{network}.0.1") + first
    return [str(start + step * number) for number in range(count)]


def isolate(directory):
    """Completes the namespaces that the command has put itself in: loopback only, and our own resolver."""
    (directory / "resolv.conf").write_text("nameserver 127.0.0.1\n")
    subprocess.check_call(["ip", "link", "set", "lo", "up"])
    subprocess.check_call(["hostname", "localhost"])
    subprocess.check_call(["mount", "--bind", directory / "resolv.conf", "/etc/resolv.conf"])


class Server:
    """A program in a session of its own, from when it is ready until the block ends. Its output goes to NAME.log."""

    def __init__(self, name, command, port, ready="", **environment):
        self.name, self.command, self.port, self.ready, self.environment = name, command, port, ready, environment
        self.log = Path(f"{name}.log")

    def __enter__(self):
        with self.log.open("w") as log:
            self.process = subprocess.Popen(self.command, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                            env={**os.environ, **self.environment}, start_new_session=True)
        try:
            self._wait_until(self._is_ready, "start")
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        self._wait_until(lambda: not self._listens(), "stop")

    def await_text(self, text):
        self._wait_until(lambda: self._is_ready() and text in self.log.read_text(), f'say "{text}"', 600, 0.5)

    def cpu_seconds(self):
        return sum(int(fields[11]) + int(fields[12]) for _, fields in self._processes()) / TICKS

    def megabytes(self):
        """Returns the proportional set size of all its processes, so that what they share counts once."""
        lines = (line for process, _ in self._processes() for line in (process / "smaps_rollup").open())
        return sum(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1024

    def _processes(self):
        for process in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError, IndexError):
                fields = (process / "stat").read_text().rsplit(")", 1)[1].split()
                if int(fields[3]) == self.process.pid:
                    yield process, fields

    def _listens(self):
        return bool(subprocess.check_output(["ss", "-Hlntu", f"sport = {self.port}"]))

    def _is_ready(self):
        if self.process.poll() is not None:
            sys.exit(f"{self.name} has ended:\n{self.log.read_text()[-2000:]}")
        return self.ready in self.log.read_text() if self.ready else self._listens()

    def _wait_until(self, condition, verb, limit=60, pause=0.01):
        deadline = time.monotonic() + limit
        while not condition():
            if time.monotonic() > deadline:
                sys.exit(f"{self.name} did not {verb}:\n{self.log.read_text()[-2000:]}")
            time.sleep(pause)


def lis():
    return Server("lis", [sys.executable, HERE / "fastlis.py", str(LIS_PORT)], LIS_PORT)


def tls_lis():
    """The lab's LIS, over HTTPS with the certificate lis.crt."""
    subprocess.run("openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=lis.isp.example -keyout lis.key"
                   " -addext subjectAltName=DNS:lis.isp.example -out lis.crt".split(), check=True, capture_output=True)
    command = [sys.executable, HERE.parent / "lab/scripts/lis.py", "--port", "8081", "--tls-port", str(TLS_LIS_PORT),
               "--cert", "lis.crt", "--key", "lis.key"]
    return Server("tls-lis", command, TLS_LIS_PORT)


def lis_requests():
    return _ask_lis("/stats")["requests"]


def delay_lis(millis):
    _ask_lis(f"/delay/{millis}")


def _ask_lis(path):
    with urllib.request.urlopen(LIS + path, timeout=10) as response:
        return json.load(response)


def dns():
    """BIND, which names a LIS for each /16 of callers: the shortest prefix that RFC 7216 asks about."""
    records = [(network, 3600, HELD) for network in (KNOWN, KNOWN + 1, KNOWN + 2)]
    records += [(NEVER_CACHED, 0, HELD), (OVER_TLS, 3600, f"https://lis.isp.example:{TLS_LIS_PORT}/held")]
    Path("root.zone").write_text(
        "$TTL 3600\n@ SOA ns. root. 1 60 60 60 3600\n@ NS ns.\nns A 127.0.0.1\nlis.isp.example. A 127.0.0.1\n"
        + "".join(
            f'{network}.127.in-addr.arpa. {ttl} NAPTR 100 10 "u" "LIS:HELD" "!.*!{uri}!" .\n'
            for network, ttl, uri in records))
    Path("named.conf").write_text(
        f'options {{ directory "{Path.cwd()}"; pid-file none; session-keyfile none; recursion no; notify no;'
        " dnssec-validation no; listen-on { 127.0.0.1; }; listen-on-v6 { none; }; };"
        ' controls { }; zone "." { type primary; file "root.zone"; };')
    return Server("named", ["named", "-g", "-n", "1", "-c", Path("named.conf").resolve()], DNS_PORT, ready=" running\n")


def slow_dns(millis):
    command = [sys.executable, HERE / "slowdns.py", str(SLOW_DNS_PORT), str(DNS_PORT), str(millis)]
    return Server("slowdns", command, SLOW_DNS_PORT)


class Disturbance:
    """Notices when the host of a virtual machine takes its processors away, which can halve any rate."""
    TOLERATED, TRIES = 0.02, 4
    repeated = kept = 0

    @classmethod
    def avoiding(cls, measure, stands=lambda _: False):
        """Returns the result of the first undisturbed try, or of the last. One that `stands` needs no calm."""
        for tries_left in reversed(range(cls.TRIES)):
            before = cls._ticks()
            result = measure()
            ticks = [now - then for now, then in zip(cls._ticks(), before)]
            if stands(result) or ticks[-1] <= cls.TOLERATED * sum(ticks):
                return result
            print(f"disturbed: {ticks[-1] / sum(ticks):.0%} of the processors' time was stolen", file=sys.stderr)
            cls.repeated += bool(tries_left)
        cls.kept += 1
        return result

    @staticmethod
    def _ticks():
        return [int(count) for count in Path("/proc/stat").read_text().split()[1:9]]


def percentile(values, share):
    return sorted(values)[min(len(values) - 1, int(share * len(values)))] if values else float("inf")
