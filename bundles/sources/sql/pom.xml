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

  <artifactId>lis-sql</artifactId>
  <name>LIS Discovery :: sql</name>
  <description>Location source: the operator's own database, over JDBC</description>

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
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.jdbc</artifactId>
    </dependency>
    <!-- Embedded: see bnd.bnd. -->
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
      <version>7.1.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
