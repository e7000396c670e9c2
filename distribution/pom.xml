<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>octopus</groupId>
    <artifactId>octopus</artifactId>
    <version>2.0.0</version>
  </parent>
  <artifactId>octopus-distribution</artifactId>
  <description>The installation that the launchers run, its two archives, the benchmark and the system tests.</description>

  <dependencies>
    <dependency>
      <groupId>octopus</groupId>
      <artifactId>octopus-checker</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>octopus</groupId>
      <artifactId>octopus-generator</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- Only for the standard licence texts in its jar. -->
      <groupId>org.codehaus.mojo</groupId>
      <artifactId>license-maven-plugin</artifactId>
      <version>2.7.1</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>image</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="src/main/image.xml" inheritAll="false">
                  <property name="top" location="${project.basedir}/.."/>
                  <property name="version" value="${project.version}"/>
                  <property name="timestamp" value="${project.build.outputTimestamp}"/>
                  <property name="platform" value="${cvc5.platform}"/>
                  <property name="z3.folder" location="${z3.folder}"/>
                  <property name="licences.jar" value="${org.codehaus.mojo:license-maven-plugin:jar}"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
          <tarLongFileMode>posix</tarLongFileMode>
          <formats>
            <format>${archive.format}</format>
          </formats>
        </configuration>
        <executions>
          <execution>
            <id>toolchain</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>octopus-${project.version}-${cvc5.platform}</finalName>
              <descriptors>
                <descriptor>src/main/assembly/toolchain.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
          <execution>
            <id>checker</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>octopus-check-${project.version}-${cvc5.platform}</finalName>
              <descriptors>
                <descriptor>src/main/assembly/checker.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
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
          <!-- Some tests run both tools in one process, where octopus.native could serve only one. -->
          <argLine>"-Djava.library.path=${z3.folder}"</argLine>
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
