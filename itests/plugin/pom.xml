<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-itests</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-itests-plugin</artifactId>
  <packaging>pom</packaging>
  <name>LIS Discovery :: itests :: plugin</name>
  <description>
    Builds examples/vendor-plugin as a vendor would, outside the reactor, against the artifacts of this build.
    Leaves target/examples/vendor-plugin/target/acme-router.jar.
  </description>

  <properties>
    <skipTests>false</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-testkit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.9.1</version>
        <configuration>
          <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
        </configuration>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
            <configuration>
              <projectsDirectory>${project.basedir}/../../examples</projectsDirectory>
              <pomIncludes><pomInclude>vendor-plugin/pom.xml</pomInclude></pomIncludes>
              <cloneProjectsTo>${project.build.directory}/examples</cloneProjectsTo>
              <settingsFile>settings.xml</settingsFile>
              <mergeUserSettings>true</mergeUserSettings>
              <goals><goal>package</goal></goals>
              <properties>
                <skipTests>${skipTests}</skipTests>
                <aether.offline.protocols>file</aether.offline.protocols>
              </properties>
              <streamLogsOnFailures>true</streamLogsOnFailures>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
