package org.lisdiscovery.spi;

import java.io.IOException;

/**
 * A service that can make a private copy of itself. The copy runs the same code, which the JVM then compiles for both,
 * and shares nothing else: no cache, limit, connection, counter, log or observer.
 *
 * @param <S> the service
 */
public interface Rehearsable<S> {
    /** Returns a new copy that uses only what the cast gives it. If it is {@link AutoCloseable}, the cast closes it. */
    S understudy(Cast cast) throws IOException;
}
