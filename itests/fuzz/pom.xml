<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-itests</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-itests-fuzz</artifactId>
  <name>LIS Discovery :: itests :: fuzz</name>
  <description>Jazzer targets for the parsers. The build replays their seeds; the script "run" fuzzes them.</description>

  <properties>
    <!-- It has only tests, and so no jar. -->
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component.annotations</artifactId></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-ddds</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-natpmp</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-pcp</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-stun</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-upnp</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-domain-dhcp</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-gateway</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-places</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-pidf</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-held</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-lost</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-server</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-sip</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-sip-proxy</artifactId><scope>test</scope></dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <version>0.30.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A replay needs no coverage, and instrumenting would take most of its time. -->
          <systemPropertyVariables><jazzer.hooks>false</jazzer.hooks></systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>class-path-for-run</id>
            <phase>package</phase>
            <goals><goal>build-classpath</goal></goals>
            <configuration><outputFile>${project.build.directory}/classpath</outputFile></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
