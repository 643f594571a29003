package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.lost.internal.LostAnswers;

class LostAnswerFuzzTest {
    private static final String LOST = " xmlns='urn:ietf:params:xml:ns:lost1'";

    static Stream<byte[]> seeds() {
        return Bytes.texts(
                "<findServiceResponse" + LOST
                        + "><mapping expires='2031-01-02T03:04:05Z'><service>urn:service:sos</service>"
                        + "<uri>sip:psap@example.net:5060;lr</uri></mapping><warnings><loop/></warnings></findServiceResponse>",
                "<redirect" + LOST + " target='b.example' source='a.example'/>",
                "<errors" + LOST + "><notFound/></errors>");
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesOnlyASipUriThatFitsARouteHeader(byte[] body) {
        LostAnswers.answeringPoint(body)
                .ifPresent(uri -> assertThat(uri.toString()).matches("(?i)sips?:[!-~&&[^<>\"?]]+"));
    }
}
