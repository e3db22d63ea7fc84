package dev.pricefront.storage;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.RandomIds;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import redis.clients.jedis.Connection;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.SslOptions;
import redis.clients.jedis.SslVerifyMode;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.params.SetParams;

/**
 * What instances share through Redis. It only saves work and is never needed for correctness, so
 * with no Redis, or while it is down, every method answers as if this instance were alone.
 */
public final class SharedState implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(SharedState.class);
  private static final int TIMEOUT_MILLIS = 750;
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);
  private static final String COUNT =
      "local n = redis.call('incrby', KEYS[1], ARGV[1]) redis.call('pexpire', KEYS[1], ARGV[2]) return n";
  private static final String UNLOCK =
      "if redis.call('get', KEYS[1]) == ARGV[1] then redis.call('del', KEYS[1]) end return 1";

  private final Optional<RedisClient> redis;
  private final String prefix;
  private final Clock clock;
  private final String self = RandomIds.random("");
  private volatile Optional<Instant> failedAt = Optional.empty();

  private SharedState(Optional<RedisClient> redis, String prefix, Clock clock) {
    this.redis = redis;
    this.prefix = prefix;
    this.clock = clock;
  }

  public static SharedState none(Clock clock) {
    return new SharedState(Optional.empty(), "", clock);
  }

  /** Connects when first used. Sites that share a Redis stay apart by their prefixes. */
  public static SharedState at(URI url, boolean verifyCertificate, String prefix, Clock clock) {
    var config = DefaultJedisClientConfig.builder().resp2().timeoutMillis(TIMEOUT_MILLIS);
    var login = requireNonNullElse(url.getUserInfo(), "").split(":", 2);
    var password = login[login.length - 1];
    config
        .user(login.length == 2 && !login[0].isEmpty() ? login[0] : null)
        .password(password.isEmpty() ? null : password);
    config.database(url.getPath().length() > 1 ? Integer.parseInt(url.getPath().substring(1)) : 0);
    if (url.getScheme().equals("rediss")) {
      config.sslOptions(
          SslOptions.builder()
              .sslVerifyMode(verifyCertificate ? SslVerifyMode.FULL : SslVerifyMode.INSECURE)
              .build());
    }
    var pool = new GenericObjectPoolConfig<Connection>();
    pool.setMaxWait(Duration.ofMillis(TIMEOUT_MILLIS));
    pool.setJmxEnabled(false);
    var client =
        RedisClient.builder()
            .hostAndPort(url.getHost(), url.getPort() < 0 ? 6379 : url.getPort())
            .clientConfig(config.build())
            .poolConfig(pool)
            .build();
    return new SharedState(Optional.of(client), prefix, clock);
  }

  /** Empty if no Redis is configured. */
  public Optional<Boolean> isReachable() {
    return redis.map(client -> failedAt.isEmpty());
  }

  public Optional<String> read(String key) {
    return ask(client -> client.get(prefix + key));
  }

  public void write(String key, String value) {
    ask(client -> client.set(prefix + key, value));
  }

  /**
   * Adds to a counter that expires. Empty if Redis cannot be used, and the caller must count
   * locally.
   */
  @CanIgnoreReturnValue
  public Optional<Long> count(String key, int amount, Duration life) {
    return ask(
        client ->
            (Long)
                client.eval(
                    COUNT,
                    List.of(prefix + key),
                    List.of(Integer.toString(amount), Long.toString(life.toMillis()))));
  }

  /**
   * False only if another instance is known to hold the lock. The lock expires if its holder dies.
   */
  public boolean tryLock(String name, Duration life) {
    var once = SetParams.setParams().nx().px(life.toMillis());
    return ask(client ->
            client.set(prefix + name, self, once) != null || self.equals(client.get(prefix + name)))
        .orElse(true);
  }

  public void unlock(String name) {
    ask(client -> client.eval(UNLOCK, List.of(prefix + name), List.of(self)));
  }

  @CanIgnoreReturnValue
  private <T> Optional<T> ask(Function<RedisClient, @Nullable T> command) {
    var failed = failedAt;
    if (redis.isEmpty()
        || failed.filter(at -> clock.instant().isBefore(at.plus(RETRY_AFTER))).isPresent()) {
      return Optional.empty();
    }
    try {
      var answer = Optional.ofNullable(command.apply(redis.get()));
      failed.ifPresent(at -> log.info("Redis is back."));
      failedAt = Optional.empty();
      return answer;
    } catch (JedisException e) {
      if (failed.isEmpty()) {
        log.warn("Redis cannot be used, so this instance carries on alone: {}", e.getMessage());
      }
      failedAt = Optional.of(clock.instant());
      redis.get().getPool().clear();
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    // A method reference here would load the whole Redis client in a site that has no Redis.
    if (redis.isPresent()) {
      redis.get().close();
    }
  }
}
