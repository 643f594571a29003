<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-examples</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-example-jain-sip-bundle</artifactId>
  <name>LIS Discovery :: examples :: JAIN-SIP bundle</name>
  <description>An originator, a B2BUA and a proxy on a JAIN-SIP stack of their own</description>

  <dependencies>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-sip-jain</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-jain-sip</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
    </dependency>
    <!-- The test's Felix. -->
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-embedded</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <executions>
          <execution>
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
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>bundles-for-the-test</id>
            <phase>pre-integration-test</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <stripVersion>true</stripVersion>
              <overWriteSnapshots>true</overWriteSnapshots>
              <artifactItems>
                <artifactItem><groupId>org.lisdiscovery</groupId><artifactId>lis-example-jain-sip-bundle</artifactId><version>${project.version}</version></artifactItem>
                <artifactItem><groupId>org.lisdiscovery</groupId><artifactId>lis-sip-jain</artifactId><version>${project.version}</version></artifactItem>
                <artifactItem><groupId>org.lisdiscovery</groupId><artifactId>lis-jain-sip</artifactId><version>${project.version}</version></artifactItem>
                <artifactItem><groupId>org.jitsi</groupId><artifactId>jain-sip-ri-ossonly</artifactId><version>1.2.279-jitsi-oss1</version></artifactItem>
                <artifactItem><groupId>org.opentelecoms.sip</groupId><artifactId>sip-api-1.2</artifactId><version>1.1</version></artifactItem>
                <artifactItem><groupId>org.opentelecoms.sdp</groupId><artifactId>sdp-api</artifactId><version>1.0</version></artifactItem>
                <artifactItem><groupId>ch.qos.reload4j</groupId><artifactId>reload4j</artifactId><version>1.2.27</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin><artifactId>maven-failsafe-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
