package org.lisdiscovery.sip.proxy.internal.transport;

import org.lisdiscovery.sip.proxy.internal.message.Message;

/** Takes the messages from all sockets, on the event loop's thread. */
public interface Receiver {
    /** Takes a message. {@code arrived} is the {@link EventLoop#now()} at which it was read. */
    void received(Message message, Flow source, long arrived);

    /** Returns whether a message is a new emergency request. */
    boolean isEmergency(Message message, Flow source);

    /** Takes the head of a malformed or oversized message, and the status with which to reject it. */
    void unusable(Message head, int status, Flow source);
}
