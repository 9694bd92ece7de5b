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
  <artifactId>perilune-timescale-svc</artifactId>
  <description>Time scales and Earth orientation</description>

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
        <!-- Sums the series of the celestial pole for eighty years. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target xmlns:unless="ant:unless">
                <uptodate property="summed" targetfile="${project.build.outputDirectory}/io/perilune/timescale/orientation/celestial-pole.bin">
                  <srcfiles dir="${project.basedir}/.." includes="pom.xml */src/main/java/**/CelestialPole.java common/src/main/**"/>
                </uptodate>
                <java classname="io.perilune.timescale.orientation.CelestialPole" classpathref="maven.compile.classpath" fork="true" failonerror="true" unless:set="summed">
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
