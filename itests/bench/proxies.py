"""The two proxies. Each record-routes, and adds a reference to emergency calls."""
import os
from dataclasses import dataclass
from pathlib import Path

import rig


@dataclass(frozen=True)
class Kamailio:
    children: int
    workers: int = 0
    stateless: bool = True

    def __str__(self):
        return (f"Kamailio, {self.children} {'child' if self.children == 1 else 'children'}"
                + f", {self.workers} async workers" * bool(self.workers) + ", stateful" * (not self.stateless))

    def server(self):
        defines = [f"CHILDREN={self.children}", f"LISTEN=udp:127.0.0.1:{rig.KAMAILIO_PORT}",
                   f'NEXT_HOP="sip:127.0.0.1:{rig.NEXT_HOP_PORT}"', f'HELD_CON="lis=>{rig.HELD}"']
        defines += [f"ASYNC={self.workers}"] * bool(self.workers) + ["STATELESS"] * self.stateless
        command = ["kamailio", "-DD", "-E", "-m", "2048", "-M", "16", "-x", "tlsf", "-X", "tlsf", "-Y", Path.cwd(),
                   "-w", Path.cwd(), "-f", rig.HERE / "kamailio.cfg"]
        command += [word for define in defines for word in ("-A", define)]
        return rig.Server("kamailio", command, rig.KAMAILIO_PORT)


@dataclass(frozen=True)
class LisProxy:
    """The release archive's command, with its own defaults."""
    command: Path
    options: tuple = ()
    dns_port: int = rig.DNS_PORT
    java_options: str = ""

    def server(self):
        command = [self.command, "proxy", "--listen", f"127.0.0.1:{rig.PROXY_PORT}", "--next-hop",
                   f"sip:127.0.0.1:{rig.NEXT_HOP_PORT}", "--dns", f"127.0.0.1:{self.dns_port}", *self.options]
        options = f"{os.environ.get('LIS_JAVA_OPTS', '')} {self.java_options}"
        return rig.Server("lis-proxy", command, rig.PROXY_PORT, ready="ready: ", LIS_JAVA_OPTS=options)
