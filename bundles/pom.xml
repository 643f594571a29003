<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-bundles</artifactId>
  <packaging>pom</packaging>
  <name>LIS Discovery :: bundles</name>

  <modules>
    <module>api</module>
    <module>common</module>
    <module>testkit</module>
    <module>names</module>
    <module>dns</module>
    <module>ddds</module>
    <module>address-local</module>
    <module>address-stun</module>
    <module>gateway</module>
    <module>address-natpmp</module>
    <module>address-pcp</module>
    <module>address-upnp</module>
    <module>domain-dhcp</module>
    <module>pidf</module>
    <module>http</module>
    <module>held</module>
    <module>locator</module>
    <module>lost</module>
    <module>sip</module>
    <module>jain-sip</module>
    <module>sip-jain</module>
    <module>sip-proxy</module>
    <module>status</module>
    <module>shell</module>
    <module>monitoring-jmx</module>
    <module>monitoring-health</module>
    <module>zone</module>
    <module>report</module>
    <module>web</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.metatype.annotations</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>bnd-process</id>
            <goals><goal>bnd-process</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
