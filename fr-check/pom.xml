<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.facialreduction</groupId>
    <artifactId>fr-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fr-check</artifactId>
  <description>The certificate checker, which sees only the public types.</description>

  <dependencies>
    <dependency>
      <groupId>org.facialreduction</groupId>
      <artifactId>fr-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.facialreduction</groupId>
      <artifactId>fr-backend-ejml</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
