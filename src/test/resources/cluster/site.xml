<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- What clients and containers see. Only waits and start-up costs differ from Hadoop's defaults. -->
  <property>
    <name>mapreduce.framework.name</name>
    <value>yarn</value>
  </property>
  <property>
    <name>dfs.replication</name>
    <value>1</value>
  </property>
  <property>
    <name>yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms</name>
    <value>100</value>
  </property>
  <property>
    <name>yarn.app.mapreduce.am.admin-command-opts</name>
    <value>${test.jvm} --add-opens=java.base/java.lang=ALL-UNNAMED</value>
  </property>
  <property>
    <name>mapreduce.admin.map.child.java.opts</name>
    <value>${test.jvm}</value>
  </property>
  <property>
    <name>mapreduce.admin.reduce.child.java.opts</name>
    <value>${test.jvm}</value>
  </property>
  <property>
    <name>mapreduce.job.reduce.slowstart.completedmaps</name>
    <value>1.0</value>
  </property>
  <property>
    <name>oozie.launcher.javaopts</name>
    <value>${test.jvm}</value>
  </property>
</configuration>
