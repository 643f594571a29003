package org.lisdiscovery.api.source;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A way to learn an address at which this host can be reached (RFC 7216 §4.1). Register it as a service:
 *
 * <pre><code>
 * &#64;Component
 * &#64;LisSource(name = "acme", proximity = Proximity.GATEWAY)
 * public class AcmeSource implements AddressSource {
 *     public List&lt;HostAddress&gt; addresses(Inquiry inquiry) throws IOException {
 *         return List.of(HostAddress.of(askTheRouter(inquiry.deadline().timeoutMillis())));
 *     }
 * }
 * </code></pre>
 */
@ConsumerType
@FunctionalInterface
public interface AddressSource {
    /**
     * Finds the addresses. This may block: it has a thread of its own, which is interrupted at the deadline, and it is
     * not called again before it has returned.
     *
     * @return the addresses, nearest first; if there are none, {@linkplain Inquiry#note note} why
     * @throws Exception if the attempt failed; the message goes into the report
     */
    List<HostAddress> addresses(Inquiry inquiry) throws Exception;
}
