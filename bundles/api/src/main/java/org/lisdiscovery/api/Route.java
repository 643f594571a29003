package org.lisdiscovery.api;

import java.net.URI;

/**
 * The answering point for a location.
 *
 * @param service the service URN that it answers, such as {@code urn:service:sos}
 * @param uri its SIP or SIPS URI
 * @param source who said so: {@code lis} (RFC 7840), {@code lost} (RFC 5222), {@code lis-default} for the catch-all of
 *     a LIS that knows no better, or {@code default} for the operator's
 */
public record Route(String service, URI uri, String source) {}
