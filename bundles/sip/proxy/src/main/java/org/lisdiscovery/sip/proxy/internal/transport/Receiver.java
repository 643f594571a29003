package org.lisdiscovery.sip.proxy.internal.transport;

import org.lisdiscovery.sip.proxy.internal.message.Message;

/** Takes the messages from all sockets, on the event loop's thread. */
public interface Receiver {
    /** Takes a message that came at this {@link EventLoop#now()}. */
    void received(Message message, Flow source, long arrived);

    /** Returns whether a message is a new emergency request. */
    boolean isEmergency(Message message, Flow source);

    /** Takes the head of a message that deserves this failure response. */
    void unusable(Message head, int status, Flow source);
}
