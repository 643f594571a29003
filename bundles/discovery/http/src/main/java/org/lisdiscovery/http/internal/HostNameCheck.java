package org.lisdiscovery.http.internal;

import java.net.InetAddress;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import org.lisdiscovery.common.net.IpAddresses;

/** The host name check of RFC 2818 §3.1, with the stricter wildcards of RFC 5985 §8. The JDK's accepts {@code f*}. */
final class HostNameCheck {
    private static final int DNS_NAME = 2;
    private static final int IP_ADDRESS = 7;

    private HostNameCheck() {}

    static boolean matches(String host, X509Certificate certificate) throws CertificateParsingException {
        Optional<InetAddress> address = IpAddresses.tryParse(host);
        if (address.isPresent()) {
            return alternatives(certificate, IP_ADDRESS).stream()
                    .map(IpAddresses::tryParse)
                    .anyMatch(address::equals);
        }
        List<String> names = alternatives(certificate, DNS_NAME);
        return (names.isEmpty() ? commonName(certificate).stream() : names.stream())
                .anyMatch(name -> matches(host, name));
    }

    static boolean matches(String host, String name) {
        if (!name.chars().allMatch(c -> c < 0x80)) {
            // Non-ASCII names never match: the Kelvin sign, for one, would turn into a k in lower case.
            return false;
        }
        String pattern = name.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        int dot = host.indexOf('.');
        return pattern.startsWith("*.")
                ? dot > 0 && host.substring(dot).equals(pattern.substring(1))
                : host.equals(pattern);
    }

    private static List<String> alternatives(X509Certificate certificate, int type) throws CertificateParsingException {
        Collection<List<?>> all = certificate.getSubjectAlternativeNames();
        return all == null
                ? List.of()
                : all.stream()
                        .filter(entry -> entry.get(0).equals(type))
                        .map(entry -> String.valueOf(entry.get(1)))
                        .toList();
    }

    /** Returns the most specific common name in the certificate's subject. */
    private static Optional<String> commonName(X509Certificate certificate) {
        try {
            return new LdapName(certificate.getSubjectX500Principal().getName())
                    .getRdns().stream()
                            .filter(part -> part.getType().equalsIgnoreCase("CN"))
                            .map(part -> String.valueOf(part.getValue()))
                            .reduce((general, specific) -> specific);
        } catch (InvalidNameException e) {
            return Optional.empty();
        }
    }
}
