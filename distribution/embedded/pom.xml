<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-distribution</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-embedded</artifactId>
  <name>LIS Discovery :: embedded</name>
  <description>The suite inside a plain Java application</description>

  <dependencies>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-common</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.framework</artifactId>
      <version>7.0.5</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.cm</artifactId>
      <version>1.6.1</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>

    <!-- These travel inside the jar, and stay off the application's class path. Part.java says which start when. -->
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.configadmin</artifactId><version>1.9.26</version><scope>provided</scope></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.scr</artifactId><version>2.2.18</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.util.function</artifactId><version>1.2.0</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.util.promise</artifactId><version>1.3.0</version><scope>provided</scope></dependency>
    <dependency><groupId>dnsjava</groupId><artifactId>dnsjava</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>com.github.ben-manes.caffeine</groupId><artifactId>caffeine</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-common</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-buffer</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-resolver</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-transport</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-codec-base</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-transport-native-unix-common</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-transport-classes-epoll</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-handler</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-transport-native-epoll</artifactId><classifier>linux-x86_64</classifier><scope>provided</scope></dependency>
    <dependency><groupId>io.netty</groupId><artifactId>netty-transport-native-epoll</artifactId><classifier>linux-aarch_64</classifier><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-io</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-names</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-dns</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-ddds</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-pidf</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-http</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-held</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-warm-up</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-locator</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-domain-dhcp</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-local</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-gateway</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-natpmp</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-pcp</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-upnp</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-address-stun</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-lost</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-zone</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-sip</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-sip-proxy</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-rehearsal</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-report</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-status</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-http-server</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.lisdiscovery</groupId><artifactId>lis-web</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.http.servlet-api</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.http.jetty12</artifactId><scope>provided</scope></dependency>

    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>carry-bundles</id>
            <phase>prepare-package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <!-- The three shared with the application come too: their manifests say what the framework exports. -->
              <includeScope>compile</includeScope>
              <excludeTransitive>true</excludeTransitive>
              <excludeArtifactIds>org.apache.felix.framework,jspecify</excludeArtifactIds>
              <stripVersion>true</stripVersion>
              <overWriteReleases>true</overWriteReleases>
              <overWriteSnapshots>true</overWriteSnapshots>
              <outputDirectory>${project.build.outputDirectory}/META-INF/lis</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>org.lisdiscovery.embedded</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- A temporary directory of their own lets the tests see what the suite leaves in it. -->
          <argLine>${test.jvm.options} "-Djava.io.tmpdir=${project.build.testOutputDirectory}"</argLine>
        </configuration>
        <executions>
          <execution>
            <goals><goal>integration-test</goal><goal>verify</goal></goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
