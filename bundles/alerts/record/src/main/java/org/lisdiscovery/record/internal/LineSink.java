package org.lisdiscovery.record.internal;

import java.io.IOException;

/** Where the record's lines go. Its {@code toString} names it for the operator. Both methods may block for ever. */
interface LineSink {
    /** Throws if no line could be written. */
    void check() throws IOException;

    /** Writes a line, and with {@code sync} waits until it would outlast a power cut. */
    void append(String line, boolean sync) throws IOException;
}
