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
  <artifactId>perilune-ephemeris-svc</artifactId>
  <description>Forces, integration with variational equations, and ephemeris files</description>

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
        <!-- Integrates the presets, and stores their waypoints and their equations. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <java classname="io.perilune.ephemeris.preset.BuildStep" classpathref="maven.compile.classpath" fork="true" failonerror="true">
                  <jvmarg line="${argLine}"/>
                  <arg value="${project.build.outputDirectory}"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
