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

  <artifactId>lis-locator</artifactId>
  <name>LIS Discovery :: locator</name>
  <description>Coordinates discovery: order, deadlines, caches and the report</description>

  <dependencies>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-names</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-ddds</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-held</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-pidf</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
