package org.lisdiscovery.examples.jain;

import java.text.ParseException;
import java.util.Properties;
import java.util.TooManyListenersException;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.sip.ClientTransaction;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.SipFactory;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.SipStack;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionTerminatedEvent;
import javax.sip.header.CSeqHeader;
import javax.sip.header.ContactHeader;
import javax.sip.header.FromHeader;
import javax.sip.header.Header;
import javax.sip.header.HeaderFactory;
import javax.sip.header.MaxForwardsHeader;
import javax.sip.header.ToHeader;
import javax.sip.header.ViaHeader;
import javax.sip.message.MessageFactory;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A JAIN-SIP stack, and the one thread on which the application uses it. Nothing in here is about location. */
final class Stack implements SipListener {
    private static final Logger LOG = LoggerFactory.getLogger(Stack.class);

    final MessageFactory messages = SipFactory.getInstance().createMessageFactory();
    final HeaderFactory headers = SipFactory.getInstance().createHeaderFactory();
    final SipProvider provider;

    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final SipStack stack;
    private final String hostPort;
    private final Requests requests;

    Stack(Addresses config, boolean dialogs, Requests requests) throws Exception {
        this.hostPort = config.host() + ":" + config.port();
        this.requests = requests;
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", UUID.randomUUID().toString());
        properties.setProperty("javax.sip.OUTBOUND_PROXY", config.next_hop() + "/tcp");
        properties.setProperty("javax.sip.AUTOMATIC_DIALOG_SUPPORT", dialogs ? "on" : "off");
        properties.setProperty("gov.nist.javax.sip.THREAD_POOL_SIZE", "1");
        stack = SipFactory.getInstance().createSipStack(properties);
        provider = stack.createSipProvider(stack.createListeningPoint(config.host(), config.port(), "udp"));
        provider.addListeningPoint(stack.createListeningPoint(config.host(), config.port(), "tcp"));
    }

    void start() throws TooManyListenersException {
        provider.addSipListener(this);
    }

    void stop() {
        stack.stop();
        thread.shutdown();
    }

    void run(Task task) {
        thread.execute(() -> {
            try {
                task.run();
            } catch (Exception e) {
                // Only the exception's type is logged: the stack's messages quote the SIP message, with its location.
                LOG.warn("A SIP message could not be handled: {}", e.getClass().getName());
            }
        });
    }

    Header via(UUID branch) throws ParseException {
        return headers.createHeader(ViaHeader.NAME, "SIP/2.0/TCP " + hostPort + ";branch=z9hG4bK" + branch);
    }

    Header contact() throws ParseException {
        return headers.createHeader(ContactHeader.NAME, "<sip:" + hostPort + ">");
    }

    /** Returns the first request of a new call. */
    Request invite(String from, String to) throws ParseException {
        Request invite = messages.createRequest("INVITE " + to + " SIP/2.0\r\n\r\n");
        invite.addHeader(via(UUID.randomUUID()));
        invite.addHeader(headers.createHeader(FromHeader.NAME, "<" + from + ">;tag=" + UUID.randomUUID()));
        invite.addHeader(headers.createHeader(ToHeader.NAME, "<" + to + ">"));
        invite.addHeader(headers.createHeader(CSeqHeader.NAME, "1 INVITE"));
        invite.addHeader(headers.createHeader(MaxForwardsHeader.NAME, "70"));
        invite.addHeader(provider.getNewCallId());
        invite.addHeader(contact());
        return invite;
    }

    void send(Request request, Responses responses) throws SipException {
        ClientTransaction transaction = provider.getNewClientTransaction(request);
        transaction.setApplicationData(responses);
        transaction.sendRequest();
    }

    void reply(ServerTransaction transaction, int status) throws Exception {
        transaction.sendResponse(messages.createResponse(status, transaction.getRequest()));
    }

    ServerTransaction transaction(RequestEvent event) throws SipException {
        ServerTransaction known = event.getServerTransaction();
        return known != null ? known : provider.getNewServerTransaction(event.getRequest());
    }

    @Override
    public void processRequest(RequestEvent event) {
        run(() -> requests.received(event));
    }

    @Override
    public void processResponse(ResponseEvent event) {
        run(() -> deliver(event.getResponse(), event.getClientTransaction()));
    }

    @Override
    public void processTimeout(TimeoutEvent event) {
        if (!event.isServerTransaction()) {
            ClientTransaction silent = event.getClientTransaction();
            run(() -> deliver(messages.createResponse(Response.REQUEST_TIMEOUT, silent.getRequest()), silent));
        }
    }

    private void deliver(Response response, @Nullable ClientTransaction transaction) throws Exception {
        if (transaction == null) {
            requests.stray(response);
        } else if (transaction.getApplicationData() instanceof Responses responses) {
            responses.received(response, transaction);
        }
    }

    @Override
    public void processIOException(IOExceptionEvent event) {}

    @Override
    public void processTransactionTerminated(TransactionTerminatedEvent event) {}

    @Override
    public void processDialogTerminated(DialogTerminatedEvent event) {}

    interface Task {
        void run() throws Exception;
    }

    interface Requests {
        void received(RequestEvent event) throws Exception;

        /** Takes a response that belongs to no transaction. */
        default void stray(Response response) throws Exception {}
    }

    interface Responses {
        void received(Response response, ClientTransaction transaction) throws Exception;
    }
}
