package org.lisdiscovery.http.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.http.Reach;

/** The rules as pure functions: nothing here is connected to. */
class AddressGuardTest {
    @ParameterizedTest
    @CsvSource({
        // found from, server, allow, allow.only, connected to
        "192.0.2.1, 198.51.100.1, , false, true",
        "192.0.2.1, 10.0.0.1, , false, false",
        "192.0.2.1, 100.64.0.1, , false, false",
        "192.0.2.1, ::ffff:10.0.0.1, , false, false",
        "192.0.2.1, 64:ff9b::a00:1, , false, false",
        "192.0.2.1, 2002:7f00:1::, , false, false",
        "192.0.2.1, ::1, , false, false",
        "10.0.0.1, fd00::1, , false, true",
        "10.0.0.1, 127.0.0.1, , false, false",
        "127.0.0.1, 127.0.0.1, , false, true",
        "127.0.0.1, 169.254.1.1, , false, false",
        "127.0.0.1, fe80::1, , false, false",
        "127.0.0.1, 0.0.0.0, , false, false",
        "192.0.2.1, 10.0.0.1, 10.0.0.0/8, false, true",
        "192.0.2.1, 10.0.0.1, LIS.Carrier.example., false, true",
        "192.0.2.1, 10.0.0.1, *.example, false, true",
        "192.0.2.1, 10.0.0.1, *.rier.example, false, false",
        "192.0.2.1, 10.0.0.1, carrier.example, false, false",
        "192.0.2.1, 169.254.1.1, *.example, false, false",
        "192.0.2.1, 169.254.1.1, 0.0.0.0/0, false, false",
        "192.0.2.1, 198.51.100.1, other.example, true, false",
        "192.0.2.1, 198.51.100.1, 198.51.100.1, true, true"
    })
    void decidesByScopeAndAllowList(String from, String server, String allow, boolean only, boolean allowed) {
        AddressGuard guard = AddressGuard.of(allow == null ? new String[0] : new String[] {allow}, only);

        assertThat(guard.objection(
                                "lis.carrier.example", IpAddresses.parse(server), Reach.from(IpAddresses.parse(from)))
                        .isEmpty())
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://2130706433/secret",
                "http://0x7f000001/secret",
                "http://0x7f.0.0.1/secret",
                "http://0177.0.0.1/secret",
                "http://127.0.0.01/secret",
                "http://127.1/secret",
                "http://%31%32%37.0.0.1/secret",
                "http://lis.example:0/secret",
                "http://lis.example:70000/secret",
                "http://user:secret@lis.example/",
                "http:secret",
                "file:///secret",
                "ftp://lis.example/secret",
                "/secret"
            })
    void refusesOtherSchemesAndSpellings(String uri) {
        assertThatThrownBy(() -> RequestTarget.to(URI.create(uri)))
                .isInstanceOf(RefusedException.class)
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @CsvSource({
        "HTTPS://LIS.Example.:443, https://lis.example, /",
        "http://[::FFFF:7f00:1]:81/é?a=b#c, http://127.0.0.1:81, /%C3%A9?a=b",
        "http://[2001:DB8:0::1]/a%2Fb, http://[2001:db8::1], /a%2Fb"
    })
    void givesAServerOneSpelling(String uri, String origin, String target) {
        RequestTarget hop = RequestTarget.to(URI.create(uri));

        assertThat(hop.origin()).hasToString(origin);
        assertThat(hop.target()).isEqualTo(target);
    }

    @Test
    void fallsBackFromPort443ToPort80() {
        assertThat(new Origin(true, "lis.example", 443).withoutTls().port()).isEqualTo(80);
    }

    @ParameterizedTest
    @CsvSource({
        "foo.example.com, FOO.example.com, true",
        "foo.example.com, *.example.com, true",
        "foo.example.com, f*.example.com, false",
        "foo.example.com, *o.example.com, false",
        "foo.example.com, foo.*.com, false",
        "a.foo.example.com, *.example.com, false",
        "example.com, *.example.com, false",
        "foo, *, false"
    })
    void aWildcardIsAWholeLeftmostLabel(String host, String name, boolean matches) {
        assertThat(HostNameCheck.matches(host, name)).isEqualTo(matches);
    }
}
