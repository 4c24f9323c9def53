<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>${project.build.directory}/shovelwatch.jar</source>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>${project.basedir}/../shovelwatch</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/../deploy/init</source>
      <outputDirectory>deploy</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <!-- Named one by one, so that a site's own passwords in deploy/site can never be packed. -->
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>.dockerignore</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>deploy/.env</include>
        <include>deploy/Dockerfile</include>
        <include>deploy/docker-compose.yml</include>
        <include>deploy/alertmanager/alertmanager.yml</include>
        <include>deploy/mosquitto/mosquitto.conf</include>
        <include>deploy/mosquitto/acl</include>
        <include>deploy/prometheus/**/*.yml</include>
        <include>deploy/systemd/*.service</include>
        <include>grafana/dashboards/*.json</include>
        <include>grafana/provisioning/**/*.yml</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/src/main/resources</directory>
      <outputDirectory/>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <includes>
        <include>presets/*.yaml</include>
      </includes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <scope>runtime</scope>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</assembly>
