<?xml version="1.0" encoding="UTF-8"?>
<property-edits xmlns="http://karaf.apache.org/tools/property-edits/1.0.0">
  <edits>
    <!-- Code comes from system/ and from KARs only. An empty list would mean Maven Central. -->
    <edit>
      <file>org.ops4j.pax.url.mvn.cfg</file>
      <operation>put</operation>
      <key>org.ops4j.pax.url.mvn.repositories</key>
      <value>${karaf.home.uri}${karaf.default.repository}@id=system.repository@snapshots</value>
    </edit>
    <!-- Otherwise it is the user's ~/.m2/repository. -->
    <edit>
      <file>org.ops4j.pax.url.mvn.cfg</file>
      <operation>put</operation>
      <key>org.ops4j.pax.url.mvn.localRepository</key>
      <value>${karaf.data}/repository</value>
    </edit>
    <!-- The DNSSEC validator would wait for a stalled log. Its reasons are in the report. -->
    <edit>
      <file>org.ops4j.pax.logging.cfg</file>
      <operation>put</operation>
      <key>log4j2.logger.dnsjava.name</key>
      <value>org.xbill.DNS</value>
    </edit>
    <edit>
      <file>org.ops4j.pax.logging.cfg</file>
      <operation>put</operation>
      <key>log4j2.logger.dnsjava.level</key>
      <value>OFF</value>
    </edit>
    <!-- So would Netty. The suite logs the failures of its sockets itself. -->
    <edit>
      <file>org.ops4j.pax.logging.cfg</file>
      <operation>put</operation>
      <key>log4j2.logger.netty.name</key>
      <value>io.netty</value>
    </edit>
    <edit>
      <file>org.ops4j.pax.logging.cfg</file>
      <operation>put</operation>
      <key>log4j2.logger.netty.level</key>
      <value>OFF</value>
    </edit>
    <!-- So would the database's pool, which also quotes the driver's messages. -->
    <edit>
      <file>org.ops4j.pax.logging.cfg</file>
      <operation>put</operation>
      <key>log4j2.logger.hikari.name</key>
      <value>com.zaxxer.hikari</value>
    </edit>
    <edit>
      <file>org.ops4j.pax.logging.cfg</file>
      <operation>put</operation>
      <key>log4j2.logger.hikari.level</key>
      <value>OFF</value>
    </edit>
    <!-- For an operator who installs the ssh feature. -->
    <edit>
      <file>org.apache.karaf.shell.cfg</file>
      <operation>put</operation>
      <key>sshHost</key>
      <value>127.0.0.1</value>
    </edit>
  </edits>
</property-edits>
