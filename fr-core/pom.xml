<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.facialreduction</groupId>
    <artifactId>fr-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fr-core</artifactId>
  <description>The paths, the reduction, the solver and the generators.</description>

  <dependencies>
    <dependency>
      <groupId>org.facialreduction</groupId>
      <artifactId>fr-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.facialreduction</groupId>
      <artifactId>fr-check</artifactId>
    </dependency>
    <dependency>
      <groupId>org.facialreduction</groupId>
      <artifactId>fr-backend-ejml</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.facialreduction</groupId>
      <artifactId>fr-backend-ojalgo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.facialreduction</groupId>
      <artifactId>fr-backend-mtj</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.facialreduction</groupId>
      <artifactId>fr-backend-openblas</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
