<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-distribution</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-notices</artifactId>
  <name>LIS Discovery :: distribution :: notices</name>
  <description>A build tool that writes an archive's third-party notices and CycloneDX list from the jars in it</description>

  <dependencies>
    <dependency>
      <groupId>com.grack</groupId>
      <artifactId>nanojson</artifactId>
      <version>1.10</version>
    </dependency>
  </dependencies>
</project>
