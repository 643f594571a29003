package org.lisdiscovery.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A request that a {@link TestPhone} has sent, and the call that may follow. Use it from one thread. */
public final class TestCall {
    private final TestPhone phone;
    private final String requestUri;
    private final TestSipMessage request;
    private int sequence;
    private boolean acknowledged;

    private TestCall(TestPhone phone, String requestUri, byte[] bytes) {
        this.phone = phone;
        this.requestUri = requestUri;
        this.request = new TestSipMessage(bytes, "", phone.address(), phone::send);
        this.sequence = firstSequence();
    }

    /** Returns the request as it was sent. */
    public TestSipMessage request() {
        return request;
    }

    /** Returns the responses to the request so far. */
    public List<TestSipMessage> responses() {
        return phone.inbox().all(message -> answers(message, request.required("CSeq")));
    }

    /** Waits for a response with this status, such as 100 or 180. It is not acknowledged. */
    public TestSipMessage awaitStatus(int status) {
        return phone.inbox()
                .first(
                        status + " to " + request,
                        message -> message.status() == status && answers(message, request.required("CSeq")));
    }

    /** Waits for the final response, and sends the ACK if it answers an INVITE. */
    public TestSipMessage awaitFinal() {
        TestSipMessage response = finalResponse(request.required("CSeq"));
        if (request.method().equals("INVITE") && !acknowledged) {
            acknowledged = true;
            SipDraft ack = response.status() < 300
                    ? inDialog("ACK", firstSequence(), response)
                    : inTransaction("ACK", response.required("To"));
            phone.send(ack.bytes());
        }
        return response;
    }

    /** Waits for the final response, hangs up if it began a call, and returns it. */
    public TestSipMessage complete() {
        TestSipMessage response = awaitFinal();
        if (request.method().equals("INVITE") && response.status() < 300) {
            hangUp();
        }
        return response;
    }

    /** Sends the same bytes again. */
    public void retransmit() {
        phone.send(request.bytes());
    }

    /** Sends CANCEL, and returns the final response to that. */
    public TestSipMessage cancel() {
        phone.send(inTransaction("CANCEL", request.required("To")).bytes());
        return finalResponse(firstSequence() + " CANCEL");
    }

    /** Sends BYE once the call is answered, and returns the final response to that. */
    public TestSipMessage hangUp() {
        return sendInDialog("BYE");
    }

    /** Sends a request such as INFO or a new INVITE once the call is answered, and returns the final response. */
    public TestSipMessage sendInDialog(String method) {
        TestSipMessage answer = awaitFinal();
        sequence++;
        phone.send(inDialog(method, sequence, answer).bytes());
        TestSipMessage response = finalResponse(sequence + " " + method);
        if (method.equals("INVITE") && response.status() < 300) {
            phone.send(inDialog("ACK", sequence, answer).bytes());
        }
        return response;
    }

    private SipDraft inTransaction(String method, String to) {
        SipDraft draft = SipDraft.request(method, requestUri)
                .add("Via", request.values("Via").get(0))
                .add("Route", request.headers("Route"));
        return identified(draft, to, firstSequence() + " " + method);
    }

    private SipDraft inDialog(String method, int number, TestSipMessage answer) {
        List<String> routes = new ArrayList<>(answer.values("Record-Route"));
        Collections.reverse(routes);
        SipDraft draft = SipDraft.request(method, SipDraft.uriIn(answer.required("Contact")))
                .add("Via", phone.newVia())
                .add("Route", routes);
        return identified(draft, answer.required("To"), number + " " + method);
    }

    private SipDraft identified(SipDraft draft, String to, String cseq) {
        return draft.add("Max-Forwards", "70")
                .add("From", request.required("From"))
                .add("To", to)
                .add("Call-ID", request.required("Call-ID"))
                .add("CSeq", cseq);
    }

    private int firstSequence() {
        return Integer.parseInt(request.required("CSeq").replaceFirst("\\s.*", ""));
    }

    private TestSipMessage finalResponse(String cseq) {
        return phone.inbox()
                .first("final response to " + cseq, message -> message.status() >= 200 && answers(message, cseq));
    }

    private boolean answers(TestSipMessage message, String cseq) {
        return message.status() != 0
                && message.headers("Call-ID").contains(request.required("Call-ID"))
                && message.headers("CSeq").contains(cseq);
    }

    /** A request being written. It starts with Via, Max-Forwards, From, To, Call-ID, CSeq and Contact. */
    public static final class Builder {
        private final TestPhone phone;
        private final String method;
        private final String requestUri;
        private final Map<String, String> standard = new LinkedHashMap<>();
        private final List<Consumer<SipDraft>> added = new ArrayList<>();
        private String contentType = "";
        private byte[] body = {};

        Builder(TestPhone phone, String method, String requestUri) {
            this.phone = phone;
            this.method = method;
            this.requestUri = requestUri;
            standard.put("Via", phone.newVia());
            standard.put("Max-Forwards", "70");
            standard.put("From", "<sip:caller@phone.example>;tag=" + SipDraft.unique());
            standard.put("To", "<" + requestUri + ">");
            standard.put("Call-ID", SipDraft.unique());
            standard.put("CSeq", "1 " + method);
            standard.put("Contact", phone.contact());
        }

        /** Adds a header line, after those that are there. */
        public Builder header(String name, String value) {
            added.add(draft -> draft.add(name, value));
            return this;
        }

        /** Leaves out one of the standard headers, so that {@link #header} can supply another value. */
        public Builder without(String name) {
            standard.keySet().removeIf(name::equalsIgnoreCase);
            return this;
        }

        /** Sets the body; with no bytes there is none. */
        public Builder body(String contentType, byte[] bytes) {
            this.contentType = contentType;
            this.body = bytes.clone();
            return this;
        }

        /** Sends the request, and does not wait. */
        public TestCall send() {
            SipDraft draft = SipDraft.request(method, requestUri);
            standard.forEach(draft::add);
            added.forEach(header -> header.accept(draft));
            TestCall call = new TestCall(
                    phone, requestUri, draft.body(contentType, body).bytes());
            call.retransmit();
            return call;
        }
    }
}
