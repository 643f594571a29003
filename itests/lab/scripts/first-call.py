#!/usr/bin/env python3
"""Calls a proxy that is starting, every 20 ms, and prints the first INVITE that it passes on.

usage: first-call.py ADDRESS PROXY-PORT NEXT-HOP-PORT DIAL-STRING
"""
import socket
import sys
import time

address, proxy_port, hop_port, dialled = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4]
hop, phone = socket.socket(type=socket.SOCK_DGRAM), socket.socket(type=socket.SOCK_DGRAM)
hop.bind((address, hop_port))
hop.settimeout(0.02)
phone.bind((address, 0))
invite = "\r\n".join([
    f"INVITE sip:{dialled}@voice.example SIP/2.0", f"Via: SIP/2.0/UDP {address};rport;branch=z9hG4bKfirst",
    "From: <sip:ann@voice.example>;tag=1", f"To: <sip:{dialled}@voice.example>", "Call-ID: first", "CSeq: 1 INVITE",
    "Content-Length: 0", "", ""]).encode()
end = time.monotonic() + 120
while time.monotonic() < end:
    phone.sendto(invite, (address, proxy_port))
    try:
        print(hop.recv(65535).decode())
        sys.exit()
    except TimeoutError:
        pass
sys.exit("no call came through")
