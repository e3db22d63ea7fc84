<configuration>
  <!-- Tests cause failures on purpose. Their log is kept out of the way, for when one is real. -->
  <appender name="file" class="ch.qos.logback.core.FileAppender">
    <file>target/test-${fork:-0}.log</file>
    <append>false</append>
    <encoder>
      <pattern>%-5level %logger{0} %msg%n</pattern>
    </encoder>
  </appender>
  <root level="WARN">
    <appender-ref ref="file"/>
  </root>
</configuration>
