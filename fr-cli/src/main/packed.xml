<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the folder that assembly.xml lays out. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <baseDirectory>fr-${project.version}</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/unpacked/fr-${project.version}</directory>
      <outputDirectory/>
      <includes>
        <include>bin/fr</include>
        <include>compat/csdp</include>
      </includes>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/unpacked/fr-${project.version}</directory>
      <outputDirectory/>
      <excludes>
        <exclude>bin/fr</exclude>
        <exclude>compat/csdp</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
