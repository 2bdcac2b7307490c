<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs the workflow for each day, once that day's logs and the day before's ratings are whole. -->
<coordinator-app xmlns="uri:oozie:coordinator:0.5" name="lookalike-daily"
                 frequency="${coord:days(1)}" timezone="UTC"
                 start="${startDay}T00:00Z" end="${endDay}T00:01Z">
  <controls>
    <!-- Every later day builds on this one, so a late day is waited for, never skipped. -->
    <timeout>-1</timeout>
    <concurrency>1</concurrency>
    <execution>FIFO</execution>
  </controls>

  <datasets>
    <dataset name="logs" frequency="${coord:days(1)}" timezone="UTC"
             initial-instance="${firstDay}T00:00Z">
      <uri-template>${root}/logs/${YEAR}-${MONTH}-${DAY}</uri-template>
      <done-flag>_SUCCESS</done-flag>
    </dataset>
    <dataset name="ratings" frequency="${coord:days(1)}" timezone="UTC"
             initial-instance="${firstDay}T00:00Z">
      <uri-template>${root}/ratings/${YEAR}-${MONTH}-${DAY}</uri-template>
      <done-flag>_SUCCESS</done-flag>
    </dataset>
  </datasets>

  <input-events>
    <data-in name="logs" dataset="logs">
      <instance>${coord:current(0)}</instance>
    </data-in>
    <!-- On firstDay this precedes the dataset: Oozie does not wait for it, and passes no path. -->
    <data-in name="previousRatings" dataset="ratings">
      <instance>${coord:current(-1)}</instance>
    </data-in>
  </input-events>

  <!-- No output-events: a rerun would delete them before the new result exists. -->

  <action>
    <workflow>
      <app-path>${root}/app</app-path>
      <configuration>
        <property>
          <name>day</name>
          <value>${coord:formatTime(coord:nominalTime(), 'yyyy-MM-dd')}</value>
        </property>
        <property>
          <name>previousRatings</name>
          <value>${coord:dataIn('previousRatings')}</value>
        </property>
      </configuration>
    </workflow>
  </action>
</coordinator-app>
