package org.lisdiscovery.itests.faults;

/** How much a run does at least. A phase goes on until it has shown what it is for. */
enum Size {
    SHORT(50, 100, 0, 50, 20, 2, 60),
    FULL(100, 1000, 10_000, 1200, 400, 10, 1);

    final int callsPerSecond;
    final int addresses;
    final int calls;
    final int warmUpCalls;
    final int callsPerFault;
    final int restarts;
    /** If a DNS fault hits this name too, the LIS is skipped afterwards, for longer than the short run can spare. */
    final int lisNameTtl;

    Size(int rate, int addresses, int calls, int warmUpCalls, int callsPerFault, int restarts, int lisNameTtl) {
        this.callsPerSecond = rate;
        this.addresses = addresses;
        this.calls = calls;
        this.warmUpCalls = warmUpCalls;
        this.callsPerFault = callsPerFault;
        this.restarts = restarts;
        this.lisNameTtl = lisNameTtl;
    }
}
