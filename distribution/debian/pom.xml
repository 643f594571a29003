<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lisdiscovery</groupId>
    <artifactId>lis-distribution</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lis-debian</artifactId>
  <name>LIS Discovery :: distribution :: Debian</name>
  <description>The lis command as a Debian package, with a systemd unit</description>

  <properties>
    <!-- Whoever publishes the package sets this. -->
    <deb.maintainer>LIS Discovery &lt;nobody@example.invalid&gt;</deb.maintainer>
    <archive>${project.basedir}/../cli/target/lis-${project.version}.tar.gz</archive>
    <generated>${project.build.directory}/generated</generated>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lisdiscovery</groupId>
      <artifactId>lis-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>manual-and-completion</id>
            <phase>prepare-package</phase>
            <goals><goal>java</goal></goals>
            <configuration>
              <mainClass>org.lisdiscovery.debian.HelpFiles</mainClass>
              <arguments>
                <argument>${generated}</argument>
                <argument>${project.version}</argument>
                <argument>${project.build.outputTimestamp}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.vafer</groupId>
        <artifactId>jdeb</artifactId>
        <version>1.15</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>jdeb</goal></goals>
            <configuration>
              <deb>${project.build.directory}/lis_${project.version}_all.deb</deb>
              <controlDir>${project.basedir}/src/main/control</controlDir>
              <skipPOMs>false</skipPOMs>
              <dataSet>
                <data>
                  <type>archive</type>
                  <src>${archive}</src>
                  <includes>*/bin/lis,*/lib/*.jar</includes>
                  <mapper><type>perm</type><strip>1</strip><prefix>/usr/share/lis</prefix><user>root</user><group>root</group></mapper>
                </data>
                <data>
                  <type>archive</type>
                  <src>${archive}</src>
                  <includes>*/*.md,*/*.txt,*/*.json,*/docs/*.*</includes>
                  <mapper><type>perm</type><strip>1</strip><prefix>/usr/share/doc/lis</prefix><user>root</user><group>root</group></mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${project.basedir}/../../features/src/main/etc</src>
                  <includes>org.lisdiscovery.*</includes>
                  <!-- The service rehearses only if its options ask for that. -->
                  <excludes>org.lisdiscovery.rehearsal.cfg</excludes>
                  <conffile>true</conffile>
                  <mapper><type>perm</type><prefix>/etc/lis</prefix><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${project.basedir}/src/main/root/etc/default/lis</src>
                  <conffile>true</conffile>
                  <mapper><type>perm</type><prefix>/etc/default</prefix><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${project.basedir}/src/main/root</src>
                  <excludes>etc,etc/**</excludes>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${generated}</src>
                  <mapper><type>perm</type><prefix>/usr/share</prefix><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>link</type>
                  <linkName>/usr/bin/lis</linkName>
                  <linkTarget>../share/lis/bin/lis</linkTarget>
                  <symlink>true</symlink>
                </data>
              </dataSet>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
