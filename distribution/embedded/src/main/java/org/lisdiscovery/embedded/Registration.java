package org.lisdiscovery.embedded;

/** A service that the application has {@linkplain LisSuite#register(Class, Object) registered}. */
public interface Registration extends AutoCloseable {
    /** Withdraws the service. Does nothing if it is already withdrawn, as it is once the suite is closed. */
    @Override
    void close();
}
