<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-parent</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-distribution</artifactId>
  <packaging>pom</packaging>
  <name>LIS Discovery :: distribution</name>
  <description>The bundles in a container, ready to run</description>

  <modules>
    <module>notices</module>
    <module>embedded</module>
    <module>cli</module>
    <module>debian</module>
    <module>karaf</module>
  </modules>
</project>
