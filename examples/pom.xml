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
  </dependencies>
</project>
