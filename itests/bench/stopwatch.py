"""Calls whose added delay is timed: from the caller's send to the kernel's timestamp at the answering point.

SIPp cannot do this: its clock ticks in milliseconds, and it needs a socket for each address. One process plays both
ends here. It retransmits nothing, so a lost INVITE shows as an endless delay.
"""
import gc
import heapq
import itertools
import math
import random
import re
import select
import socket
import struct
import sys
import time
from dataclasses import dataclass, field

import rig

IP_PKTINFO, SO_TIMESTAMPNS = 8, 35
PHONE_PORT = 15060
SDP = b"v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 6000 RTP/AVP 0\r\n"
BODY = b"Content-Type: application/sdp\r\nContent-Length: %d\r\n\r\n%b" % (len(SDP), SDP)
NO_BODY = b"Content-Length: 0\r\n\r\n"
CALLEE = b"sip:psap@127.0.0.1:%d" % rig.NEXT_HOP_PORT
CALL_ID = re.compile(rb"\r\nCall-ID: (\d+)")
LOCATED = re.compile(rb"\r\nGeolocation: <[^>]*/loc/([\d.]+)>")
ECHOED = re.compile(rb"^(?:Via|Record-Route|From|Call-ID|CSeq): .*\n", re.MULTILINE)
RECORD_ROUTE = re.compile(rb"\r\nRecord-(Route: .*\n)")
NUMBERS = itertools.count(1)


@dataclass
class Stream:
    """Calls of one kind, and what became of them. `whose` is the address whose location they are to carry."""
    uri: str
    rate: float
    callers: list
    whose: str = ""
    delays_ms: list = field(default_factory=list)
    located: int = 0
    placed_per_second: float = 0

    def percentile(self, share):
        return rig.percentile(self.delays_ms + [math.inf] * (len(self.callers) - len(self.delays_ms)), share)


@dataclass
class Call:
    stream: Stream
    address: bytes
    sent_ns: int = 0
    arrived: bool = False


def run(*streams, port=rig.PROXY_PORT, phone=PHONE_PORT, patience=2):
    """Places the streams' calls side by side, and waits at most `patience` seconds for the last to end."""
    with _socket("0.0.0.0", phone) as phones, _socket("127.0.0.1", rig.NEXT_HOP_PORT) as psap:
        psap.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
        gc.disable()
        try:
            _Exchange(phones, psap, ("127.0.0.1", port)).run(streams, patience)
        finally:
            gc.enable()
    return streams


def _socket(address, port):
    udp = socket.socket(type=socket.SOCK_DGRAM)
    udp.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
    udp.bind((address, port))
    return udp


def _schedule(stream, seed):
    """Calls come at random, as people make them. Evenly spaced, one stream would always find the proxy awake."""
    chance, due = random.Random(seed), 0
    for address in stream.callers:
        yield due, stream, address
        due += chance.expovariate(stream.rate)


class _Exchange:
    def __init__(self, phones, psap, proxy):
        self.phones, self.psap, self.proxy, self.calls = phones, psap, proxy, {}
        self.port = phones.getsockname()[1]

    def run(self, streams, patience):
        began = time.monotonic()
        schedules = [_schedule(stream, index) for index, stream in enumerate(streams)]
        for due, stream, address in heapq.merge(*schedules, key=lambda item: item[0]):
            while self.serve(began + due - time.monotonic()) or time.monotonic() < began + due:
                pass
            number = b"%d" % next(NUMBERS)
            self.calls[number] = Call(stream, address.encode())
            self.request(number, b"INVITE", stream.uri.encode(), b"", BODY)
            stream.placed_per_second = stream.rate * (due + 1e-3) / (time.monotonic() - began + 1e-3)
        end = time.monotonic() + patience
        while self.calls and time.monotonic() < end:
            self.serve(end - time.monotonic())

    def serve(self, seconds):
        readable = select.select([self.psap, self.phones], [], [], max(0, seconds))[0]
        if self.psap in readable:
            self.answer()
        if self.phones in readable:
            self.hang_up(self.phones.recv(65535))
        return readable

    def request(self, number, method, uri, route, body):
        call = self.calls[number]
        message = (b"%b %b SIP/2.0\r\nVia: SIP/2.0/UDP %b:%d;branch=z9hG4bK%b%b\r\n%bFrom: <sip:caller@%b>;tag=1\r\n"
                   b"To: <%b>%b\r\nCall-ID: %b\r\nCSeq: %d %b\r\nContact: <sip:caller@%b:%d>\r\nMax-Forwards: 70\r\n%b"
                   % (method, uri, call.address, self.port, method, number, route, call.address,
                      call.stream.uri.encode(), b";tag=2" * (method != b"INVITE"), number, 1 + (method == b"BYE"),
                      method, call.address, self.port, body))
        source = struct.pack("i4s4s", 0, socket.inet_aton(call.address.decode()), bytes(4))
        call.sent_ns = call.sent_ns or time.time_ns()
        self.phones.sendmsg([message], [(socket.IPPROTO_IP, IP_PKTINFO, source)], 0, self.proxy)

    def answer(self):
        request, ancillary, _, sender = self.psap.recvmsg(65535, 64)
        if request.startswith(b"ACK"):
            return
        call = self.calls.get(CALL_ID.search(request)[1])
        if call and request.startswith(b"INVITE") and not call.arrived:
            call.arrived = True
            seconds, nanos = struct.unpack("qq", ancillary[0][2])
            call.stream.delays_ms.append((seconds * 10**9 + nanos - call.sent_ns) / 1e6)
            if located := LOCATED.search(request):
                if located[1] != (call.stream.whose.encode() or call.address):
                    sys.exit(f"the call from {call.address} carried the location of {located[1]}")
                call.stream.located += 1
        self.psap.sendto(b"SIP/2.0 200 OK\r\n%bTo: <sip:psap@psap.example>;tag=2\r\nContact: <%b>\r\n%b" % (
            b"".join(ECHOED.findall(request)), CALLEE, BODY if request.startswith(b"INVITE") else NO_BODY), sender)

    def hang_up(self, response):
        number = CALL_ID.search(response)[1]
        if not response.startswith(b"SIP/2.0 200") or number not in self.calls:
            return
        if b"\r\nCSeq: 2 BYE" in response:
            del self.calls[number]
        else:
            route = RECORD_ROUTE.search(response)[1]
            self.request(number, b"ACK", CALLEE, route, NO_BODY)
            self.request(number, b"BYE", CALLEE, route, NO_BODY)
