package org.lisdiscovery.sip.proxy.internal.message;

import java.util.ArrayList;
import java.util.List;

/** The responses that the proxy makes itself (RFC 3261 §8.2.6). */
public final class Responses {
    private Responses() {}

    /** Makes a response, whose To gets {@code tag} if it needs one. */
    public static Message to(Message request, int status, String tag) {
        Message response = new Message("", status, reason(status), new ArrayList<>())
                .addFrom(request, "via", "from", "to", "call-id", "cseq");
        if (status == 100) {
            response.addFrom(request, "timestamp");
        } else if (!request.isInDialog() && !request.first("to").isEmpty()) {
            response.set(
                    "To", List.of(request.first("to").replaceFirst("(?i);\\s*tag\\s*(=\\s*)?$", "") + ";tag=" + tag));
        }
        return response;
    }

    private static String reason(int status) {
        return switch (status) {
            case 100 -> "Trying";
            case 200 -> "OK";
            case 400 -> "Bad Request";
            case 403 -> "Forbidden";
            case 404 -> "Not Found";
            case 408 -> "Request Timeout";
            case 416 -> "Unsupported URI Scheme";
            case 430 -> "Flow Failed";
            case 480 -> "Temporarily Unavailable";
            case 483 -> "Too Many Hops";
            case 487 -> "Request Terminated";
            case 503 -> "Service Unavailable";
            case 513 -> "Message Too Large";
            default -> "Failed";
        };
    }
}
