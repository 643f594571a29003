package org.lisdiscovery.sip.internal;

import org.lisdiscovery.sip.internal.message.Headers;

/** Reads REGISTER requests. */
final class Registrations {
    private Registrations() {}

    /** Returns whether the request adds or refreshes a contact, and does not only remove or list (RFC 3261 §10.2). */
    static boolean bindsContact(Headers headers) {
        String expires = headers.first("Expires").orElse("");
        return headers.fields("Contact").stream()
                .filter(contact -> !contact.value().equals("*"))
                .anyMatch(
                        contact -> !contact.parameter("expires").orElse(expires).matches("0+"));
    }
}
