#!/usr/bin/env python3
"""A VPN without encryption: passes packets between two new tun or tap devices, until it is killed.

usage: tunnel.py tun|tap NAME OTHER-NAME     Prints "ready"; then move one device to another namespace.
"""
import contextlib
import fcntl
import os
import select
import struct
import sys

TUNSETIFF, IFF_NO_PI, MODES = 0x400454CA, 0x1000, {"tun": 1, "tap": 2}


def device(mode, name):
    descriptor = os.open("/dev/net/tun", os.O_RDWR)
    fcntl.ioctl(descriptor, TUNSETIFF, struct.pack("16sH22x", name.encode(), MODES[mode] | IFF_NO_PI))
    return descriptor


near, far = (device(sys.argv[1], name) for name in sys.argv[2:4])
print("ready", flush=True)
while True:
    for source in select.select([near, far], [], [])[0]:
        with contextlib.suppress(OSError):  # The other device is not up yet.
            os.write(far if source == near else near, os.read(source, 65535))
