package octopus.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the launchers and measures them. A run that does not prove its claim is an error. */
final class Meter {
  private static final String TIMEOUT_SECONDS = "120";

  /** A command is not repeated once its runs have taken this long. */
  private static final double PATIENCE_SECONDS = 10;

  private static final int SAMPLE_MILLIS = 2;
  private static final String GENERATOR = "octopus.gen.app.Main";
  private static final String CHECKER = "octopus.check.tool.Main";

  private final Path bin;
  private final Path scratch;
  private final Path log;
  private final int runs;

  /** The highest exit status of the case at hand that is no error. */
  private int worstStatus;

  Meter(Path bin, Path scratch, int runs) {
    this.bin = bin;
    this.scratch = scratch;
    this.log = scratch.resolve("log");
    this.runs = runs;
  }

  /** Runs the generator once, so that a build that is due is not measured. */
  String version() throws IOException, InterruptedException {
    seconds(List.of(bin.resolve("octopus-gen").toString(), "--version"));
    List<String> lines = Files.readAllLines(log);
    return lines.get(lines.size() - 1).replaceFirst(",.*", "");
  }

  double bareJavaSeconds() throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return median(List.of(java.toString(), "-version"), runs);
  }

  Measurement measure(Case subject) throws IOException, InterruptedException {
    worstStatus = subject.mayDiffer() ? 1 : 0;
    Path certificate = evidence();
    Case written = subject.with("-o", certificate.toString(), "--timeout", TIMEOUT_SECONDS);
    List<String> whole = generator(written);

    // Sampling takes processor time, so this run is not timed. It also warms the file cache.
    clear(whole);
    Process process = start(whole);
    Map<String, Double> peaks = watch(process);
    finish(process, whole);

    int fewer = (runs + 1) / 2;
    return new Measurement(
        subject.name(),
        median(whole, runs),
        median(generator(written.with("--no-check")), fewer),
        median(List.of(bin.resolve("octopus-check").toString(), certificate.toString()), fewer),
        peaks.getOrDefault(GENERATOR, Double.NaN),
        peaks.getOrDefault(CHECKER, Double.NaN),
        size(certificate));
  }

  /**
   * The wall time of one run to a confirmed verdict; infinite if it ends undecided or refuses the
   * input. The wrong verdict is an error.
   */
  double decide(Case subject, boolean differs) throws IOException, InterruptedException {
    List<String> command = generator(subject.with("--timeout", "" + Attempt.LIMIT_SECONDS));
    long began = System.nanoTime();
    int status = start(command).waitFor();
    if (status == (differs ? 0 : 1)) {
      throw new IOException(subject.name() + " has the wrong verdict:\n" + Files.readString(log));
    }
    return status > 1 ? Double.POSITIVE_INFINITY : (System.nanoTime() - began) / 1e9;
  }

  /** A certificate, or a folder of them. */
  private Path evidence() {
    return scratch.resolve("evidence");
  }

  private static long size(Path evidence) throws IOException {
    try (Stream<Path> files = Files.walk(evidence)) {
      return files
          .filter(file -> file.equals(evidence) || file.endsWith("certificate.json"))
          .filter(Files::isRegularFile)
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> files = Files.walk(tree)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  private double median(List<String> command, int count) throws IOException, InterruptedException {
    List<Double> times = new ArrayList<>();
    double total = 0;
    while (times.size() < count && total < PATIENCE_SECONDS) {
      double time = seconds(command);
      times.add(time);
      total += time;
    }
    return median(times);
  }

  private double seconds(List<String> command) throws IOException, InterruptedException {
    clear(command);
    long began = System.nanoTime();
    finish(start(command), command);
    return (System.nanoTime() - began) / 1e9;
  }

  /** The high-water mark of each tool's JVM, by its main class. The process is only a launcher. */
  private static Map<String, Double> watch(Process process) throws InterruptedException {
    Map<String, Double> peaks = new HashMap<>();
    while (!process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS)) {
      process.descendants().forEach(handle -> sample(Path.of("/proc/" + handle.pid()), peaks));
    }
    return peaks;
  }

  private static void sample(Path process, Map<String, Double> peaks) {
    try {
      String command = Files.readString(process.resolve("cmdline"), StandardCharsets.ISO_8859_1);
      for (String line : Files.readAllLines(process.resolve("status"))) {
        for (String tool : List.of(GENERATOR, CHECKER)) {
          if (line.startsWith("VmHWM:") && command.contains(tool)) {
            peaks.merge(tool, Long.parseLong(line.replaceAll("\\D", "")) / 1024.0, Math::max);
          }
        }
      }
    } catch (IOException expected) {
      // The process has ended, or this is not Linux.
    }
  }

  private List<String> generator(Case subject) {
    List<String> command = new ArrayList<>(List.of(bin.resolve("octopus-gen").toString()));
    command.addAll(subject.arguments());
    return command;
  }

  /** A folder of evidence is never written over another. */
  private void clear(List<String> command) throws IOException {
    if (command.contains("-o")) {
      delete(evidence());
    }
  }

  private Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private void finish(Process process, List<String> command)
      throws IOException, InterruptedException {
    int status = process.waitFor();
    if (status > worstStatus) {
      throw new IOException(
          String.join(" ", command) + " exited with " + status + ":\n" + Files.readString(log));
    }
  }
}
