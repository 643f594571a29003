package org.lisdiscovery.itests.faults;

/** How much a run does at least. A phase goes on until it has shown what it is for. */
enum Size {
    SHORT(50, 100, 0, 120, 20, 2),
    FULL(100, 1000, 10_000, 1200, 400, 10);

    final int callsPerSecond;
    final int addresses;
    final int calls;
    /** Enough for each address to call once. */
    final int warmUpCalls;

    final int callsPerFault;
    final int restarts;

    Size(int callsPerSecond, int addresses, int calls, int warmUpCalls, int callsPerFault, int restarts) {
        this.callsPerSecond = callsPerSecond;
        this.addresses = addresses;
        this.calls = calls;
        this.warmUpCalls = warmUpCalls;
        this.callsPerFault = callsPerFault;
        this.restarts = restarts;
    }
}
