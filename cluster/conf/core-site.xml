<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <property>
    <name>fs.defaultFS</name>
    <value>hdfs://localhost:@PORT+0@</value>
  </property>
  <property>
    <name>hadoop.tmp.dir</name>
    <value>@DIR@/tmp</value>
  </property>
</configuration>
