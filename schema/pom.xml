<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>octopus</groupId>
    <artifactId>octopus</artifactId>
    <version>2.0.0</version>
  </parent>
  <artifactId>octopus-schema</artifactId>
  <description>The JSON Schemas, and sample certificates that any checker must accept or refuse.</description>
</project>
