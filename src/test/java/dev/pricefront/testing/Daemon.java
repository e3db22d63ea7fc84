package dev.pricefront.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.RandomIds;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;

/** A real server from the system's packages, on a free loopback port, with a folder of its own. */
public final class Daemon implements AutoCloseable {
  private final Path folder = Io.get(() -> Files.createTempDirectory("pricefront-daemon"));
  private final int port = freePort();
  private Process process;

  private Daemon() {
    Io.run(
        () -> Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx")));
  }

  public static Daemon postgres() {
    var daemon = new Daemon();
    var data = daemon.folder.resolve("data").toString();
    daemon.run(
        unprivileged(
            find("initdb"),
            "-D",
            data,
            "-U",
            "test",
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync"));
    daemon.start(
        unprivileged(
            find("postgres"),
            "-D",
            data,
            "-h",
            "127.0.0.1",
            "-p",
            "" + daemon.port,
            "-k",
            "",
            "-c",
            "fsync=off"));
    Io.until("PostgreSQL is ready", () -> daemon.log().contains("ready to accept connections"));
    return daemon;
  }

  /** With TLS, its certificate is self-signed, as Heroku's is. */
  public static Daemon redis(boolean tls) {
    var daemon = new Daemon();
    var command =
        new ArrayList<>(
            List.of(
                find("redis-server"),
                "--bind",
                "127.0.0.1",
                "--save",
                "",
                "--requirepass",
                "p@ss",
                "--port",
                tls ? "0" : "" + daemon.port));
    if (tls) {
      daemon.run(
          List.of(
              find("openssl"),
              "req",
              "-x509",
              "-newkey",
              "rsa:2048",
              "-nodes",
              "-subj",
              "/CN=test",
              "-keyout",
              "key",
              "-out",
              "cert"));
      command.addAll(
          List.of(
              "--tls-port",
              "" + daemon.port,
              "--tls-key-file",
              "key",
              "--tls-cert-file",
              "cert",
              "--tls-auth-clients",
              "no"));
    }
    return daemon.start(command);
  }

  /** In the body of its http block, PORT and FOLDER stand for this server's own. */
  public static Daemon nginx(String http) {
    var daemon = new Daemon();
    var temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(name -> name + "_temp_path FOLDER/" + name + ";")
            .collect(joining());
    var config =
        "daemon off; worker_processes auto; pid FOLDER/pid; error_log stderr; events {} http { access_log off; "
            + temporary
            + http
            + "}";
    var file = daemon.folder.resolve("nginx.conf");
    Io.run(
        () ->
            Files.writeString(
                file,
                config
                    .replace("FOLDER", daemon.folder.toString())
                    .replace("PORT", "" + daemon.port)));
    return daemon.start(List.of(find("nginx"), "-e", "stderr", "-c", file.toString()));
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  public int port() {
    return port;
  }

  public Path folder() {
    return folder;
  }

  public String url() {
    return "http://127.0.0.1:" + port;
  }

  /** Makes an empty database on this PostgreSQL, and returns its name. */
  public String newDatabase() {
    var name = RandomIds.random("db_");
    Jdbi.create("jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=test")
        .useHandle(handle -> handle.execute("CREATE DATABASE " + name));
    return name;
  }

  public static String postgresUrl(int port, String database) {
    return "postgres://test:s3cret@127.0.0.1:" + port + "/" + database;
  }

  public static String redisUrl(int port) {
    return "redis://:p%40ss@127.0.0.1:" + port;
  }

  /** Also where Debian and Homebrew keep servers, which is off the PATH. */
  public static String find(String program) {
    var versions =
        Stream.of("/usr/lib/postgresql", "/opt/homebrew/opt")
            .flatMap(dir -> Stream.ofNullable(new File(dir).listFiles()))
            .flatMap(Stream::of);
    return Stream.concat(
            Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", 0)).map(File::new),
            versions.map(dir -> new File(dir, "bin")))
        .map(dir -> new File(dir, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(program + " is not installed. bin/test installs it."))
        .toString();
  }

  /** PostgreSQL will not run as root. */
  private static List<String> unprivileged(String... command) {
    var prefix =
        System.getProperty("user.name").equals("root")
            ? List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")
            : List.<String>of();
    return Stream.concat(prefix.stream(), Stream.of(command)).toList();
  }

  private void run(List<String> command) {
    assertThat(Io.get(() -> builder(command).start().waitFor())).as(log()).isZero();
  }

  @CanIgnoreReturnValue
  private Daemon start(List<String> command) {
    process = Io.get(builder(command)::start);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    Io.until(command.get(0) + " listens", () -> !process.isAlive() || listens());
    assertThat(process.isAlive()).as(log()).isTrue();
    return this;
  }

  private ProcessBuilder builder(List<String> command) {
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().put("LC_ALL", "C");
    return builder;
  }

  private String log() {
    return Io.get(() -> Files.readString(folder.resolve("log")));
  }

  private boolean listens() {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException e) {
      return false;
    }
  }

  public static int freePort() {
    return Io.get(
        () -> {
          try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
          }
        });
  }

  @Override
  public synchronized void close() {
    if (Files.exists(folder)) {
      var children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      Io.get(process::waitFor);
      Io.get(() -> new ProcessBuilder("rm", "-rf", folder.toString()).start().waitFor());
    }
  }
}
