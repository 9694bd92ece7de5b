<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.perilune</groupId>
    <artifactId>perilune</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>perilune-observables-svc</artifactId>
  <description>Observation files, observables with their partials, and simulation</description>

  <dependencies>
    <dependency>
      <groupId>io.perilune</groupId>
      <artifactId>perilune-common</artifactId>
    </dependency>
    <dependency>
      <groupId>io.perilune</groupId>
      <artifactId>perilune-common</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
