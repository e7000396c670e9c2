package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import octopus.check.Samples;

/** A finished run of the command. */
public record Invocation(int status, String out, String err) {
  public static Invocation of(Object... args) {
    return withInput(new byte[0], args);
  }

  /** Checks the certificate on standard input. */
  public static Invocation on(JsonNode certificate, Object... options) {
    List<Object> args = new ArrayList<>(List.of(options));
    args.add("-");
    return withInput(certificate.toString().getBytes(UTF_8), args.toArray());
  }

  public static Invocation withInput(byte[] input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            Arrays.stream(args).map(Object::toString).toArray(String[]::new),
            new ByteArrayInputStream(input),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The command in a JVM of its own. */
  static ProcessBuilder command(String jvmOption, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(jvmOption, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(args).map(Object::toString).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Runs in a JVM of its own, with a standard input that stays open and empty. */
  static Invocation forked(Path scratch, String jvmOption, Object... args)
      throws IOException, InterruptedException {
    Path out = scratch.resolve("out.txt");
    Path err = scratch.resolve("err.txt");
    Process process =
        command(jvmOption, args).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      return new Invocation(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }

  public JsonNode json() {
    return Samples.parse(out);
  }
}
