package org.lisdiscovery.sip.proxy.internal.message;

import static org.assertj.core.api.Assertions.assertThat;

import gov.nist.javax.sip.header.ViaList;
import gov.nist.javax.sip.parser.URLParser;
import gov.nist.javax.sip.parser.ViaParser;
import java.text.ParseException;
import java.util.List;
import javax.sip.address.SipURI;
import javax.sip.header.ViaHeader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.common.sip.Via;

/** Our readers of a Via and of a SIP URI agree with jain-sip-ri's. */
class ReadersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SIP/2.0/UDP 192.0.2.1:5070;branch=a",
                "SIP / 2.0 / TLS a-b.example ; branch = a",
                "SIP/2.0/TCP [2001:db8::1]:9;BRANCH=a;rport",
                "SIP/2.0/WSS a_b.invalid;branch=a"
            })
    void vias(String text) throws ParseException {
        ViaHeader theirs = (ViaHeader) ((ViaList) new ViaParser("Via: " + text + "\n").parse()).getFirst();

        Via ours = Via.of(text);

        assertThat(List.of(ours.transport(), ours.host(), ours.writtenPort(), ours.parameter("branch")))
                .containsExactly(theirs.getTransport(), theirs.getHost(), theirs.getPort(), theirs.getBranch());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sip:192.0.2.1:5070;lr;hop=0a1b",
                "sips:a;b=c:secret@a.example;HOP=1?subject=x",
                "sip:[2001:db8::1];transport=TCP;lr=on;hop=a",
                "sip:a.example.;hop=1"
            })
    void uris(String text) throws ParseException {
        SipURI theirs = new URLParser(text).sipURL(true);

        SipUri ours = SipUri.parse(text).orElseThrow();

        assertThat(List.of(ours.secure(), ours.host(), ours.writtenPort(), ours.has("lr"), ours.parameter("hop")))
                .containsExactly(
                        theirs.isSecure(),
                        theirs.getHost(),
                        theirs.getPort(),
                        theirs.hasLrParam(),
                        theirs.getParameter("hop"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sip:", "sip:a@", "sip:a:0", "sip:a:65536", "sip:a b", "sip:[::1", "sip:a:b", "tel:911"})
    void aUriThatNamesNoServerGivesNothing(String text) {
        assertThat(SipUri.parse(text)).isEmpty();
    }
}
