<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>octopus</groupId>
    <artifactId>octopus</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>octopus-examples</artifactId>
  <description>Pairs of parsers, the end-to-end tests and the benchmark.</description>

  <dependencies>
    <dependency>
      <groupId>octopus</groupId>
      <artifactId>octopus-checker</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>octopus</groupId>
      <artifactId>octopus-generator</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>octopus</groupId>
      <artifactId>octopus-distribution</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- These tests run the launchers and the archives, so they wait until those are packaged. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
        <configuration>
          <environmentVariables>
            <JAVA_HOME>${java.home}</JAVA_HOME>
            <OCTOPUS_NO_BUILD>1</OCTOPUS_NO_BUILD>
            <XDG_CACHE_HOME>${project.build.directory}/cache</XDG_CACHE_HOME>
          </environmentVariables>
          <systemPropertyVariables>
            <octopus.root>${project.basedir}/..</octopus.root>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
