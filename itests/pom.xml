<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-parent</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-itests</artifactId>
  <packaging>pom</packaging>
  <name>LIS Discovery :: itests</name>
  <description>Tests of the whole suite, as it is delivered</description>

  <modules>
    <module>architecture</module>
    <module>archives</module>
    <module>fuzz</module>
    <module>plugin</module>
    <module>containers</module>
  </modules>

  <profiles>
    <!-- Needs root and the packages of .ci/install. -->
    <profile>
      <id>lab</id>
      <modules>
        <module>lab</module>
      </modules>
    </profile>
  </profiles>
</project>
