"""A LIS that costs little beside the proxy under test: fastlis.py PORT

Its answers are those of the lab's lis.py, filled into a template. It has no TLS and checks nothing.

  POST /held       the location
  GET /delay/MS    from now on, answers take that long; -1: they never come
  GET /stats       {"requests": N}, which counts only the first kind
"""
import heapq
import ipaddress
import itertools
import re
import select
import socket
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "lab" / "scripts"))
import lis  # noqa: E402

# Our <ip>, or the <uri> that Kamailio sends in its place.
IDENTITY = re.compile(rb"[>@](127\.\d+\.\d+\.\d+)<")
LENGTH = re.compile(rb"\r\nContent-Length: (\d+)")
SAMPLE = ipaddress.ip_address("127.9.9.9")


class FastLis:
    def __init__(self, port):
        self.listener = socket.create_server(("127.0.0.1", port), backlog=4096)
        self.listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.poller = select.epoll()
        self.poller.register(self.listener, select.EPOLLIN)
        self.connections, self.unfinished, self.due, self.order = {}, {}, [], itertools.count()
        self.requests, self.delay = 0, 0
        document = lis.location_response(["civic", "geodetic", "locationURI"], SAMPLE, f"http://127.0.0.1:{port}", True)
        self.template = document.encode().split(str(SAMPLE).encode())

    def serve(self):
        while True:
            for descriptor, _ in self.poller.poll(max(0, self.due[0][0] - time.monotonic()) if self.due else -1):
                if descriptor in self.connections:
                    self.read(descriptor)
                else:
                    connection, _ = self.listener.accept()
                    self.connections[connection.fileno()] = connection
                    self.poller.register(connection, select.EPOLLIN)
            while self.due and self.due[0][0] <= time.monotonic():
                self.respond(*heapq.heappop(self.due)[2:])

    def read(self, descriptor):
        connection = self.connections[descriptor]
        try:
            data = connection.recv(8192)
        except OSError:
            data = b""
        request = self.unfinished.pop(descriptor, b"") + data
        if not data:
            self.connections.pop(descriptor).close()
            return
        head, blank_line, body = request.partition(b"\r\n\r\n")
        length = LENGTH.search(head)
        if not blank_line or length and len(body) < int(length[1]):
            self.unfinished[descriptor] = request
        else:
            self.answer(connection, head.split(b" ", 2)[1], body)

    def answer(self, connection, path, body):
        if path != b"/held":
            self.delay = int(path[7:]) / 1000 if path.startswith(b"/delay/") else self.delay
            self.respond(connection, b'{"requests": %d}' % self.requests)
            return
        self.requests += 1
        identity = IDENTITY.search(body)
        document = (identity[1] if identity else b"127.0.0.1").join(self.template)
        if self.delay > 0:
            heapq.heappush(self.due, (time.monotonic() + self.delay, next(self.order), connection, document))
        elif self.delay == 0:
            self.respond(connection, document)

    @staticmethod
    def respond(connection, body):
        try:
            connection.sendall(b"HTTP/1.1 200 OK\r\nContent-Type: application/held+xml;charset=utf-8\r\n"
                               b"Cache-Control: no-store\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body))
        except OSError:
            pass  # The client has given up.


if __name__ == "__main__":
    FastLis(int(sys.argv[1])).serve()
