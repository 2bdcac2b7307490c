<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <property>
    <name>oozie.service.JPAService.create.db.schema</name>
    <value>true</value>
  </property>
  <property>
    <name>oozie.service.JPAService.jdbc.url</name>
    <value>jdbc:derby:memory:oozie;create=true</value>
  </property>
  <property>
    <name>oozie.service.WorkflowAppService.system.libpath</name>
    <value>${test.name.node}/sharelib</value>
  </property>

  <property>
    <name>oozie.service.HadoopAccessorService.kerberos.enabled</name>
    <value>true</value>
  </property>
  <property>
    <name>oozie.service.HadoopAccessorService.kerberos.principal</name>
    <value>${test.principal}</value>
  </property>
  <property>
    <name>oozie.service.HadoopAccessorService.keytab.file</name>
    <value>${test.keytab}</value>
  </property>

  <!-- Look every second or two, not every minute. -->
  <property>
    <name>oozie.service.coord.input.check.requeue.interval</name>
    <value>1000</value>
  </property>
  <property>
    <name>oozie.service.StatusTransitService.statusTransit.interval</name>
    <value>2</value>
  </property>
  <property>
    <name>oozie.service.ActionCheckerService.action.check.interval</name>
    <value>5</value>
  </property>
  <property>
    <name>oozie.service.ActionCheckerService.action.check.delay</name>
    <value>10</value>
  </property>
</configuration>
