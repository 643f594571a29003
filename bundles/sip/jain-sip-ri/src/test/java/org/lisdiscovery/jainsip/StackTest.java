package org.lisdiscovery.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.Properties;
import javax.sip.RequestEvent;
import javax.sip.SipFactory;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.SipStack;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.testkit.TestPhone;

class StackTest {
    private static final String SECRET = "https://lis.example/loc/secret";

    @Test
    void theStackRunsWithoutLog4jAndLogsNoMessageEvenWhenToldTo() throws Exception {
        assertThatThrownBy(() -> Class.forName("org.apache.log4j.Logger")).isInstanceOf(ClassNotFoundException.class);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream standardError = System.err;
        Logs.flush();
        System.setErr(new PrintStream(log, true, UTF_8));
        SipStack stack = talkativeStack();
        try (TestPhone phone = TestPhone.udp("127.0.0.1", answerOn(stack))) {
            phone.invite("urn:service:sos")
                    .without("From")
                    .header("Geolocation", "<" + SECRET + ">")
                    .send();
            phone.send(("INVITE urn:service:sos SIP/2.0\r\nGeolocation: <" + SECRET + ">\r\n\r\n").getBytes(UTF_8));

            assertThat(phone.invite("urn:service:sos")
                            .header("Geolocation", "<" + SECRET + ">")
                            .send()
                            .awaitFinal()
                            .status())
                    .isEqualTo(486);
        } finally {
            stack.stop();
            Logs.flush();
            System.setErr(standardError);
        }
        assertThat(log.toString(UTF_8))
                .contains("NullPointerException at gov.nist.javax.sip.stack.UDPMessageChannel.run")
                .doesNotContain("secret", "INVITE");
    }

    private static SipStack talkativeStack() throws Exception {
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "test");
        properties.setProperty("gov.nist.javax.sip.THREAD_POOL_SIZE", "1");
        properties.setProperty("gov.nist.javax.sip.TRACE_LEVEL", "DEBUG");
        properties.setProperty("gov.nist.javax.sip.LOG_MESSAGE_CONTENT", "true");
        return SipFactory.getInstance().createSipStack(properties);
    }

    private static InetSocketAddress answerOn(SipStack stack) throws Exception {
        InetSocketAddress address;
        try (DatagramSocket free = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0))) {
            address = (InetSocketAddress) free.getLocalSocketAddress();
        }
        SipProvider provider =
                stack.createSipProvider(stack.createListeningPoint("127.0.0.1", address.getPort(), "udp"));
        provider.addSipListener((SipListener) Proxy.newProxyInstance(
                StackTest.class.getClassLoader(), new Class<?>[] {SipListener.class}, (self, method, arguments) -> {
                    if (arguments != null
                            && arguments[0] instanceof RequestEvent event
                            && event.getRequest().getMethod().equals("INVITE")) {
                        provider.getNewServerTransaction(event.getRequest())
                                .sendResponse(SipFactory.getInstance()
                                        .createMessageFactory()
                                        .createResponse(486, event.getRequest()));
                    }
                    return null;
                }));
        return address;
    }
}
