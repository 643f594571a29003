package org.lisdiscovery.warmup.internal;

/** The services that an emergency call passes, each after those that it uses. No other service is ever copied. */
enum CallPath {
    DNS("dns.RecordResolver"),
    DDDS("ddds.Ddds"),
    HTTP("http.Http"),
    HELD("held.Held"),
    LOCATOR("api.Locator"),
    LOST("api.RouteFinder"),
    SIP("api.sip.EmergencyCalls"),
    PROXY("api.sip.SipProxy");

    final String interfaceName;

    CallPath(String interfaceName) {
        this.interfaceName = "org.lisdiscovery." + interfaceName;
    }
}
