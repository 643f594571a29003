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

  <artifactId>lis-pidf</artifactId>
  <name>LIS Discovery :: pidf</name>
  <description>Reads and writes PIDF-LO (RFC 4119, RFC 5491)</description>

  <dependencies>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-common</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.woodstox</groupId>
      <artifactId>woodstox-core</artifactId>
      <version>7.3.0</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
