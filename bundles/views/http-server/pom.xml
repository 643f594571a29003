<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lis-http-server</artifactId>
  <name>LIS Discovery :: HTTP server</name>
  <description>What the web interface and the LIS share: a listener, tokens, and the server's side of HELD</description>

  <dependencies>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-common</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-pidf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.http.servlet-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.http.jetty12</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.cm</artifactId>
      <version>1.6.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.grack</groupId>
      <artifactId>nanojson</artifactId>
      <version>1.10</version>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
