package org.lisdiscovery.address.upnp.internal;

import java.net.ProtocolException;
import java.util.Optional;

/** The only two SOAP actions that are ever called. Neither changes anything on the router. */
public enum SoapAction {
    ADDRESS("GetExternalIPAddress", "NewExternalIPAddress"),
    STATUS("GetStatusInfo", "NewConnectionStatus");

    private final String action;
    private final String result;

    SoapAction(String action, String result) {
        this.action = action;
        this.result = result;
    }

    /** Returns the value of the SOAPAction header, without its quotes. */
    String header(WanService service) {
        return service.type() + "#" + action;
    }

    String envelope(WanService service) {
        return "<?xml version=\"1.0\"?>\r\n<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\""
                + " s:encodingStyle=\"http://schemas.xmlsoap.org/soap/encoding/\"><s:Body><u:" + action
                + " xmlns:u=\"" + service.type() + "\"></u:" + action + "></s:Body></s:Envelope>\r\n";
    }

    /** Returns the result's text, which may be empty, or throws the fault. */
    public String read(HttpResponse response) throws ProtocolException {
        if (response.status() != 200 && response.status() != 500) {
            throw new ProtocolException(action + " got HTTP status " + response.status());
        }
        LenientXmlElement envelope = LenientXmlElement.parse(response.body());
        Optional<String> fault = envelope.text("errorCode");
        if (fault.isPresent()) {
            String description = envelope.text("errorDescription").orElse("");
            throw new ProtocolException((action + " got UPnP error " + fault.get() + " " + description).strip());
        }
        return envelope.text(result)
                .filter(text -> response.status() == 200)
                .orElseThrow(() -> new ProtocolException(action + " gave no " + result));
    }
}
