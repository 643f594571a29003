package org.lisdiscovery.http.internal;

import java.net.BindException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.security.cert.CertificateException;
import java.util.Locale;
import javax.net.ssl.SSLException;
import org.apache.hc.core5.http.ConnectionClosedException;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.MalformedChunkCodingException;
import org.apache.hc.core5.http.MessageConstraintException;
import org.lisdiscovery.common.concurrent.Failures;

/**
 * Describes a failure for a step. The library's messages may quote what was received, so only known ones are passed on.
 */
final class FailureText {
    private FailureText() {}

    static String describe(Throwable thrown) {
        Throwable failure = Failures.unwrap(thrown);
        if (failure instanceof RefusedException) {
            return Failures.describe(failure);
        }
        if (failure instanceof SSLException) {
            return tls(failure);
        }
        if (failure instanceof BindException) {
            return "this host cannot send from that address";
        }
        if (failure instanceof SocketException) {
            return Failures.describe(failure).toLowerCase(Locale.ROOT);
        }
        if (failure instanceof SocketTimeoutException) {
            return "no answer";
        }
        if (failure instanceof ConnectionClosedException) {
            return "the server closed the connection";
        }
        if (failure instanceof MessageConstraintException) {
            return "the response has too many headers, or too long a line";
        }
        if (failure instanceof HttpException || failure instanceof MalformedChunkCodingException) {
            return "the response is not valid HTTP";
        }
        return "the connection failed (" + failure.getClass().getSimpleName() + ")";
    }

    private static String tls(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                return Failures.describe(cause);
            }
        }
        String message = Failures.describe(failure);
        if (message.contains("certificate_required") || message.contains("bad_certificate")) {
            return "the server wants a client certificate, or another one (" + Credentials.PID + ")";
        }
        if (message.contains("Unrecognized") || message.contains("plaintext")) {
            return "the server does not speak TLS on this port";
        }
        return message.equals("TLS handshake failed") ? "the server closed the connection" : message;
    }
}
