package org.lisdiscovery.domain.dhcp.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@value DhcpSource#PID}. */
@ObjectClassDefinition(
        name = "LIS Discovery: DHCP",
        description = "The dhcp source, which learns the access network's domain from option 213, DHCPv6 option 57 or"
                + " option 15 (RFC 5986). It never changes this host's lease.")
public @interface DhcpConfig {
    @AttributeDefinition(
            name = "Interfaces",
            description = "The names of the interfaces to use, the preferred first. Empty: all that are up and have an"
                    + " address, except loopback and the bridges of containers and virtual machines. Nothing is"
                    + " sent over a VPN interface; only its leases are read.",
            required = false)
    String[] interfaces() default {};

    @AttributeDefinition(
            name = "DHCPv4 server",
            description = "Where DHCPINFORM is sent, as ADDRESS or ADDRESS:PORT. Empty: it is not sent, and only the"
                    + " leases are read.",
            required = false)
    String v4_server() default "255.255.255.255:67";

    @AttributeDefinition(
            name = "DHCPv4 client port",
            description = "The UDP port to send from. If that port is taken or needs privileges that are lacking, any"
                    + " free port is used, but some servers do not reply to another port. 0: always use a free port.",
            min = "0",
            max = "65535")
    int v4_client_port() default 68;

    @AttributeDefinition(
            name = "DHCPv6 server",
            description = "Where Information-Request is sent, as ADDRESS or [ADDRESS]:PORT. Empty: it is not sent, and"
                    + " only the leases are read.",
            required = false)
    String v6_server() default "[ff02::1:2]:547";

    @AttributeDefinition(
            name = "DHCPv6 client port",
            description = "The UDP port to ask from. Servers reply only to 546, so if the port is taken or needs"
                    + " privileges that are lacking, only the leases are read. 0: any free port.",
            min = "0",
            max = "65535")
    int v6_client_port() default 546;

    @AttributeDefinition(
            name = "Timeout (ms)",
            description = "How long to wait for a server. Once DHCPv4 or DHCPv6 has given an interface's access domain,"
                    + " the other version gets at most a fifth of this time. A request is repeated after 250 ms, and"
                    + " then at doubling intervals. The locator's deadline applies as well.",
            min = "50",
            max = "60000")
    int timeout_millis() default 1500;

    @AttributeDefinition(
            name = "Lease directories",
            description = "Where dhclient, dhcpcd, systemd-networkd and NetworkManager keep their leases, which are"
                    + " read when no server answers or none can be asked. A directory that does not exist is passed"
                    + " over. Empty: no lease is read.",
            required = false)
    String[] lease_directories() default {
        "/var/lib/dhcp",
        "/var/lib/dhclient",
        "/var/lib/dhcpcd",
        "/var/lib/dhcpcd5",
        "/var/db/dhcpcd",
        "/run/systemd/netif/leases",
        "/run/NetworkManager/devices",
        "/var/lib/NetworkManager"
    };
}
