package org.lisdiscovery.spi;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;

/** All that an understudy may use: the other understudies, and made-up servers on loopback. */
public interface Cast {
    /** Returns the understudy of a service, or throws if there is none. */
    <S> S get(Class<S> service) throws IOException;

    InetSocketAddress dns();

    InetSocketAddress nextHop();

    /** Returns who has signed the LIS's certificate. */
    X509Certificate authority();
}
