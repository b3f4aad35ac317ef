<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.taskgate</groupId>
    <artifactId>taskgate</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cli</artifactId>
  <description>The taskgate command.</description>

  <dependencies>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>shared-model</artifactId>
    </dependency>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>dataset-files</artifactId>
    </dependency>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>dataset-convert</artifactId>
    </dependency>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>embedded-infra</artifactId>
    </dependency>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>validator-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>repair-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>regeneration-gateway</artifactId>
    </dependency>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>report-service</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.taskgate</groupId>
      <artifactId>shared-model</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>io.smallrye</groupId>
        <artifactId>jandex-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <extensions>true</extensions>
      </plugin>
    </plugins>
  </build>
</project>
