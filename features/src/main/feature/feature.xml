<?xml version="1.0" encoding="UTF-8"?>
<!-- A KAR in deploy/ installs every feature that is not install="manual". Only lis-locator is meant to be. -->
<features name="lis-discovery-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">

  <feature name="lis-suite" version="${project.version}" install="manual"
           description="The locator, every source and the SIP proxy">
    <feature version="${project.version}">lis-domain-dhcp</feature>
    <feature version="${project.version}">lis-address-local</feature>
    <feature version="${project.version}">lis-address-natpmp</feature>
    <feature version="${project.version}">lis-address-pcp</feature>
    <feature version="${project.version}">lis-address-upnp</feature>
    <feature version="${project.version}">lis-address-stun</feature>
    <feature version="${project.version}">lis-sip-jain</feature>
    <feature version="${project.version}">lis-sip-proxy</feature>
  </feature>

  <feature name="lis-locator" version="${project.version}"
           description="Finds the LIS for an address through reverse DNS, and asks it for the location">
    <feature>scr</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.credentials-NAME.cfg.example">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/credentials</configfile>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.dns.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/dns</configfile>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.http.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/http</configfile>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.lis-NAME.cfg.example">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/known-lis</configfile>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.locator.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/locator</configfile>
    <bundle dependency="true">mvn:dnsjava/dnsjava/${dnsjava.version}</bundle>
    <bundle dependency="true">mvn:com.github.ben-manes.caffeine/caffeine/${caffeine.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-common/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-buffer/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-resolver/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-transport/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-codec-base/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-transport-native-unix-common/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-transport-classes-epoll/${netty.version}</bundle>
    <!-- No bundle requires these fragments, so as dependencies they would be left out. -->
    <bundle>mvn:io.netty/netty-transport-native-epoll/${netty.version}/jar/linux-x86_64</bundle>
    <bundle>mvn:io.netty/netty-transport-native-epoll/${netty.version}/jar/linux-aarch_64</bundle>
    <bundle>mvn:org.lisdiscovery/lis-api/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-common/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-spi/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-io/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-names/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-dns/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-ddds/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-pidf/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-http/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-held/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-warm-up/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-locator/${project.version}</bundle>
  </feature>

  <!-- Sources: what is known about this host. -->

  <feature name="lis-domain-dhcp" version="${project.version}" install="manual"
           description="The access network's domain from DHCP">
    <feature version="${project.version}">lis-gateway</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.dhcp.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/dhcp</configfile>
    <bundle>mvn:org.lisdiscovery/lis-domain-dhcp/${project.version}</bundle>
  </feature>

  <feature name="lis-address-local" version="${project.version}" install="manual"
           description="The addresses of this host's interfaces">
    <feature version="${project.version}">lis-locator</feature>
    <bundle>mvn:org.lisdiscovery/lis-address-local/${project.version}</bundle>
  </feature>

  <feature name="lis-address-natpmp" version="${project.version}" install="manual"
           description="The gateway's outer address by NAT-PMP">
    <feature version="${project.version}">lis-gateway</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.natpmp.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/natpmp</configfile>
    <bundle>mvn:org.lisdiscovery/lis-address-natpmp/${project.version}</bundle>
  </feature>

  <feature name="lis-address-pcp" version="${project.version}" install="manual"
           description="The gateway's outer address by PCP">
    <feature version="${project.version}">lis-gateway</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.pcp.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/pcp</configfile>
    <bundle>mvn:org.lisdiscovery/lis-address-pcp/${project.version}</bundle>
  </feature>

  <feature name="lis-address-upnp" version="${project.version}" install="manual"
           description="The gateway's outer address by UPnP IGD">
    <feature version="${project.version}">lis-gateway</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.upnp.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/upnp</configfile>
    <bundle>mvn:org.lisdiscovery/lis-address-upnp/${project.version}</bundle>
  </feature>

  <feature name="lis-address-stun" version="${project.version}" install="manual"
           description="This host's public address by STUN">
    <feature version="${project.version}">lis-locator</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.stun.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/stun</configfile>
    <bundle>mvn:org.lisdiscovery/lis-address-stun/${project.version}</bundle>
  </feature>

  <feature name="lis-gateway" version="${project.version}" install="manual" hidden="true"
           description="What the sources share: the default gateways and a UDP client">
    <feature version="${project.version}">lis-locator</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.gateway.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/gateway</configfile>
    <bundle>mvn:org.lisdiscovery/lis-gateway/${project.version}</bundle>
  </feature>

  <feature name="lis-places" version="${project.version}" install="manual"
           description="Locates callers from the operator's places file">
    <feature version="${project.version}">lis-locator</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.places.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/places</configfile>
    <bundle>mvn:org.lisdiscovery/lis-places/${project.version}</bundle>
  </feature>

  <!-- SIP -->

  <feature name="lis-sip" version="${project.version}" install="manual"
           description="Recognises emergency calls and adds location, for any SIP stack">
    <feature version="${project.version}">lis-locator</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.default.location-NAME.cfg.example">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/default-location</configfile>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.sip.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/sip</configfile>
    <bundle>mvn:org.lisdiscovery/lis-sip/${project.version}</bundle>
  </feature>

  <feature name="lis-sip-jain" version="${project.version}" install="manual"
           description="Adds location to JAIN-SIP requests">
    <feature version="${project.version}">lis-sip</feature>
    <!-- Left out when the application's own stack exports javax.sip. -->
    <bundle dependency="true">mvn:org.lisdiscovery/lis-jain-sip/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-sip-jain/${project.version}</bundle>
  </feature>

  <feature name="lis-rehearsal" version="${project.version}" install="manual"
           description="Made-up calls after the start, so that a call storm finds compiled code">
    <feature version="${project.version}">lis-sip</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.rehearsal.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/rehearsal</configfile>
    <bundle>mvn:org.lisdiscovery/lis-rehearsal/${project.version}</bundle>
  </feature>

  <feature name="lis-sip-proxy" version="${project.version}" install="manual"
           description="A SIP proxy that adds location to emergency calls">
    <feature version="${project.version}">lis-sip</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.proxy.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/proxy</configfile>
    <bundle dependency="true">mvn:io.netty/netty-handler/${netty.version}</bundle>
    <!-- Started after the rest, so that its first call finds the operator's dial strings and default locations. -->
    <bundle start-level="85">mvn:org.lisdiscovery/lis-sip-proxy/${project.version}</bundle>
  </feature>

  <!-- Optional: not part of lis-suite. -->

  <feature name="lis-lost" version="${project.version}" install="manual"
           description="Finds the answering point for a location with LoST">
    <feature version="${project.version}">lis-locator</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.lost.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/lost</configfile>
    <bundle>mvn:org.lisdiscovery/lis-lost/${project.version}</bundle>
  </feature>

  <feature name="lis-sql" version="${project.version}" install="manual"
           description="Locates callers with a query to the operator's database">
    <feature version="${project.version}">lis-locator</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.sql.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/sql</configfile>
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.jdbc/${osgi.jdbc.version}</bundle>
    <bundle>mvn:org.postgresql/postgresql/${postgresql.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-sql/${project.version}</bundle>
  </feature>

  <feature name="lis-alerts" version="${project.version}" install="manual"
           description="Tells webhooks and mailboxes of each emergency call">
    <feature version="${project.version}">lis-sip</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.alerts.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/alerts</configfile>
    <!-- Stopped before the record, which then has the fate of the last alerts. -->
    <bundle start-level="81">mvn:org.lisdiscovery/lis-alerts/${project.version}</bundle>
  </feature>

  <feature name="lis-record" version="${project.version}" install="manual"
           description="Writes each emergency call and each alert's delivery to a file">
    <feature version="${project.version}">lis-sip</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.record.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/record</configfile>
    <bundle>mvn:org.lisdiscovery/lis-record/${project.version}</bundle>
  </feature>

  <feature name="lis-zone" version="${project.version}" install="manual"
           description="Checks the records with which an access network publishes its LIS">
    <feature version="${project.version}">lis-locator</feature>
    <bundle>mvn:org.lisdiscovery/lis-zone/${project.version}</bundle>
  </feature>

  <feature name="lis-status" version="${project.version}" install="manual" hidden="true"
           description="What the operators' views share: health, recent calls and the forms of a report">
    <feature version="${project.version}">lis-locator</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.status.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/status</configfile>
    <bundle>mvn:org.lisdiscovery/lis-report/${project.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-status/${project.version}</bundle>
  </feature>

  <feature name="lis-http-server" version="${project.version}" install="manual" hidden="true"
           description="What the web interface and the LIS share: Felix HTTP, and the server's side of HELD">
    <feature version="${project.version}">lis-locator</feature>
    <!-- It must start before Felix HTTP, to keep that from opening port 8080 on all interfaces. -->
    <bundle start-level="79">mvn:org.lisdiscovery/lis-http-server/${project.version}</bundle>
    <bundle start-level="80">mvn:org.apache.felix/org.apache.felix.http.jetty12/${felix.jetty.version}</bundle>
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.http.servlet-api/${felix.servlet.version}</bundle>
    <!-- Felix HTTP registers it without saying so in its manifest. -->
    <capability>osgi.service;effective:=active;objectClass=org.osgi.service.cm.ManagedServiceFactory</capability>
  </feature>

  <feature name="lis-server" version="${project.version}" install="manual"
           description="A LIS that answers HELD requests from the places file, SQL and other location sources">
    <feature version="${project.version}">lis-http-server</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.server.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/server</configfile>
    <!-- Started after the location sources, so that no device hears notLocatable because its source is missing. -->
    <bundle start-level="85">mvn:org.lisdiscovery/lis-server/${project.version}</bundle>
  </feature>

  <feature name="lis-web" version="${project.version}" install="manual"
           description="The status page, the JSON API, the HELD endpoint, location URIs and metrics">
    <feature version="${project.version}">lis-status</feature>
    <feature version="${project.version}">lis-http-server</feature>
    <configfile finalname="${karaf.etc}/org.lisdiscovery.web.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/web</configfile>
    <bundle>mvn:org.lisdiscovery/lis-web/${project.version}</bundle>
  </feature>

  <feature name="lis-shell" version="${project.version}" install="manual"
           description="The lis commands of the shell">
    <feature version="${project.version}">lis-status</feature>
    <feature>shell</feature>
    <configfile finalname="${karaf.etc}/org.apache.karaf.command.acl.lis.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/shell-acl</configfile>
    <bundle>mvn:org.lisdiscovery/lis-shell/${project.version}</bundle>
  </feature>

  <feature name="lis-monitoring-jmx" version="${project.version}" install="manual"
           description="The MBean org.lisdiscovery:type=Status">
    <feature version="${project.version}">lis-status</feature>
    <configfile finalname="${karaf.etc}/jmx.acl.org.lisdiscovery.cfg">mvn:org.lisdiscovery/lis-features/${project.version}/cfg/jmx-acl</configfile>
    <bundle>mvn:org.lisdiscovery/lis-monitoring-jmx/${project.version}</bundle>
  </feature>

  <feature name="lis-monitoring-health" version="${project.version}" install="manual"
           description="A Felix health check with the tag lis">
    <feature version="${project.version}">lis-status</feature>
    <feature>eventadmin</feature>
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.healthcheck.api/${felix.healthcheck.api.version}</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.healthcheck.core/2.3.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.condition/1.0.0</bundle>
    <!-- Interfaces that the core imports even with no web server. They open no port. -->
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.servlet/2.0.0</bundle>
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.http.servlet-api/${felix.servlet.version}</bundle>
    <bundle>mvn:org.lisdiscovery/lis-monitoring-health/${project.version}</bundle>
  </feature>
</features>
