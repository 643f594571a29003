package org.lisdiscovery.spi;

import java.util.Locale;

/** A service that hears how each alert has ended, for each of its receivers. */
@FunctionalInterface
public interface DeliveryListener {
    /** Takes an alert's end. This must not block. */
    void ended(Delivery delivery);

    /** How an alert ended. */
    enum Result {
        DELIVERED,
        /** The receiver refused it, or did not take it in time. */
        FAILED,
        /** We gave it up, for lack of room or at a shutdown. */
        DROPPED;

        /** Returns the name in metrics and in the record. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One alert for one receiver.
     *
     * @param receiver its name, without the secret parts of its URL
     * @param cause why it was not delivered, or empty
     */
    record Delivery(CallFacts call, String receiver, Result result, int attempts, String cause) {}
}
