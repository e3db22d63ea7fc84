FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN mvn --batch-mode --quiet -Dmaven.test.skip=true -Dexec.skip=true package

# A JDK and not a JRE, because edited templates are compiled while the site runs.
FROM eclipse-temurin:17-jdk
RUN mkdir /site /data && chown 10001:10001 /data
COPY --from=build /build/target/pricefront.jar /opt/pricefront.jar
# An archive of the loaded classes shortens every start.
RUN java -XX:ArchiveClassesAtExit=/opt/pricefront.jsa -Xlog:cds=off -cp /opt/pricefront.jar dev.pricefront.app.jvm.TrainingRun
USER 10001:10001
# Not /site, where a mounted .env may be unreadable to this user. Pass it with --env-file.
WORKDIR /data
ENV HOST=0.0.0.0 SITE_DIR=/site DATA_DIR=/data
VOLUME /data
EXPOSE 7070
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=40", "-XX:+ExitOnOutOfMemoryError", "-XX:CompileThresholdScaling=4", "-XX:SharedArchiveFile=/opt/pricefront.jsa", "-jar", "/opt/pricefront.jar"]
