package org.lisdiscovery.held;

import java.net.InetAddress;
import java.net.URI;
import java.util.Optional;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.http.Reach;

/**
 * One location request.
 *
 * @param lis the LIS to ask
 * @param target whom to locate. A caller is named in a {@code device} element, which the answer must echo unless the
 *     operator has waived that for this {@link KnownLis}.
 * @param reach the addresses that the URI and its redirects may lead to
 * @param via for this host, the local address to send from, as the LIS locates whoever connects. If the LIS has no
 *     address of that family, another address of the same interface is used.
 */
public record HeldQuery(URI lis, Target target, Reach reach, Optional<InetAddress> via) {}
