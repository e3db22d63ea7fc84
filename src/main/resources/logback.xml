<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss'Z', UTC, en} %-5level %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.pricefront" level="INFO"/>
  <!-- Jetty warns of each malformed request, which would let any visitor fill the log. -->
  <logger name="org.eclipse.jetty" level="ERROR"/>
  <logger name="org.flywaydb" level="ERROR"/>
  <logger name="com.zaxxer.hikari" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
