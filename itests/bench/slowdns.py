"""Puts a DNS server on loopback further away: slowdns.py PORT SERVER-PORT MILLISECONDS"""
import collections
import select
import socket
import sys
import time


def relay(port, server_port, delay):
    front, back = socket.socket(type=socket.SOCK_DGRAM), socket.socket(type=socket.SOCK_DGRAM)
    front.bind(("127.0.0.1", port))
    back.connect(("127.0.0.1", server_port))
    back.settimeout(1)
    due = collections.deque()
    while True:
        if select.select([front], [], [], max(0, due[0][0] - time.monotonic()) if due else None)[0]:
            query, client = front.recvfrom(4096)
            asked = time.monotonic()
            back.send(query)
            due.append((asked + delay, back.recv(4096), client))
        while due and due[0][0] <= time.monotonic():
            front.sendto(*due.popleft()[1:])


if __name__ == "__main__":
    relay(int(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]) / 1000)
