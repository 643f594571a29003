<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-distribution</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-karaf</artifactId>
  <packaging>pom</packaging>
  <name>LIS Discovery :: distribution :: Karaf</name>
  <description>An Apache Karaf that boots with the suite and needs no Maven repository</description>

  <dependencies>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-features</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <!-- The features would write them at the first start, too late for an operator to edit them before it. -->
            <id>configuration</id>
            <phase>package</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration>
              <outputDirectory>${project.build.directory}/assembly/etc</outputDirectory>
              <resources>
                <resource><directory>${project.basedir}/../../features/src/main/etc</directory></resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>karaf-licence</id>
            <phase>package</phase>
            <goals><goal>unpack</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.apache.karaf</groupId>
                  <artifactId>apache-karaf</artifactId>
                  <version>${karaf.version}</version>
                  <type>tar.gz</type>
                  <includes>*/LICENSE,*/NOTICE</includes>
                  <overWrite>true</overWrite>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}/assembly/licenses</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.apache.karaf.tooling</groupId>
        <artifactId>karaf-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>assembly</id>
            <phase>prepare-package</phase>
            <goals><goal>assembly</goal></goals>
            <configuration>
              <framework>framework</framework>
              <javase>17</javase>
              <installAllFeaturesByDefault>false</installAllFeaturesByDefault>
              <startupRepositories>
                <repository>mvn:org.apache.karaf.features/standard/${karaf.version}/xml/features</repository>
              </startupRepositories>
              <startupFeatures>
                <feature>framework</feature>
                <!-- Installed later, it would restart the logging bundles and all that use them. -->
                <feature>eventadmin</feature>
              </startupFeatures>
              <!-- A repository counts for one stage only: named here again, it would be lost to the one above. -->
              <bootRepositories>
                <repository>mvn:org.lisdiscovery/lis-features/${project.version}/xml/features</repository>
              </bootRepositories>
              <bootFeatures>
                <feature>bundle</feature>
                <feature>config</feature>
                <feature>deployer</feature>
                <feature>diagnostic</feature>
                <feature>feature</feature>
                <feature>jaas</feature>
                <feature>kar</feature>
                <feature>log</feature>
                <feature>package</feature>
                <feature>service</feature>
                <feature>shell</feature>
                <feature>system</feature>
                <feature>lis-suite</feature>
                <feature>lis-shell</feature>
              </bootFeatures>
              <!-- In system/, so that they install offline, but not started. -->
              <installedFeatures>
                <feature>lis-*</feature>
                <feature>management</feature>
                <feature>ssh</feature>
              </installedFeatures>
            </configuration>
          </execution>
          <execution>
            <id>archive</id>
            <goals><goal>archive</goal></goals>
            <configuration>
              <archiveZip>false</archiveZip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
