web: HOST=0.0.0.0 TRUSTED_PROXIES=${TRUSTED_PROXIES:-1} java -Xmx160m -Xss512k -XX:+UseSerialGC -XX:ReservedCodeCacheSize=64m -XX:+ExitOnOutOfMemoryError -jar target/pricefront.jar
