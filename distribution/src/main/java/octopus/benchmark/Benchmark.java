package octopus.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The command behind {@code distribution/benchmark}. */
public final class Benchmark {
  private static final String USAGE =
      """
      usage: distribution/benchmark [-o FOLDER] [--paper FOLDER] [--cases FILE] [--only TEXT] [--runs N]
             distribution/benchmark [-o FOLDER] --seeds FIRST-LAST
             distribution/benchmark --write FOLDER [--only TEXT | --seeds FIRST-LAST]

        -o FOLDER        where benchmark.md and benchmark.svg go (default: target/benchmark)
        --paper FOLDER   also measure the paper's cases; this is the folder "tests" of the Python
                         Octopus, github.com/jortvanleenen/Octopus
        --cases FILE     also measure these: a line has a name and the arguments of octopus-gen,
                         with tabs between them
        --only TEXT      only the families and cases with this in their name
        --runs N         how often the whole run is timed, for the median (default: 5)
        --seeds RANGE    measure instead how many of the refactorings that are made from these
                         seeds are decided in time
        --write FOLDER   write the P4 of the families or the seeds there, and measure nothing
      """;

  private static final List<String> OPTIONS =
      List.of("-o", "--paper", "--cases", "--seeds", "--only", "--runs", "--write");

  private Benchmark() {}

  public static void main(String[] args) throws InterruptedException {
    if (List.of(args).contains("--help")) {
      System.out.print(USAGE);
      return;
    }
    try {
      run(options(args));
    } catch (IllegalArgumentException e) {
      System.err.print("benchmark: " + e.getMessage() + "\n" + USAGE);
      System.exit(2);
    } catch (IOException e) {
      System.err.println("benchmark: " + e);
      System.exit(1);
    }
  }

  private static Map<String, String> options(String[] args) {
    Map<String, String> options = new HashMap<>();
    for (int i = 0; i < args.length; i += 2) {
      require(OPTIONS.contains(args[i]), "there is no option '" + args[i] + "'");
      require(i + 1 < args.length, args[i] + " needs a value");
      options.put(args[i], args[i + 1]);
    }
    return options;
  }

  private static void run(Map<String, String> options) throws IOException, InterruptedException {
    String only = options.getOrDefault("--only", "");
    List<Family> families = Family.ALL.stream().filter(f -> f.name().contains(only)).toList();
    List<Case> paper = named(only, paper(options.getOrDefault("--paper", "")));
    List<Case> listed = named(only, listed(options.getOrDefault("--cases", "")));
    require(
        !families.isEmpty() || !paper.isEmpty() || !listed.isEmpty(),
        "nothing has '" + only + "' in its name");
    String seeds = options.getOrDefault("--seeds", "");
    if (options.containsKey("--write")) {
      write(families, seeds, Path.of(options.getOrDefault("--write", "")));
      return;
    }

    String runs = options.getOrDefault("--runs", "5");
    require(runs.matches("[1-9]\\d{0,3}"), "--runs takes a number from 1 to 9999");
    Path root = Path.of(System.getProperty("octopus.root")).normalize();
    Path output = Path.of(options.getOrDefault("-o", root.resolve("target/benchmark").toString()));
    Files.createDirectories(output);
    Path scratch = Files.createTempDirectory("octopus-benchmark");
    try {
      Meter meter = new Meter(root.resolve("bin"), scratch, Integer.parseInt(runs));
      String page = setting(meter);
      if (seeds.isEmpty()) {
        page += section("The paper's cases", measure(meter, paper));
        page += section("Production programs", measure(meter, listed));
        page += growth(meter, families, scratch, output);
      } else {
        page += "\n## Refactorings from seeds " + seeds + "\n\n";
        page += Tables.shares(Seeds.of(seeds).attempt(meter, scratch));
      }
      System.out.print("\n" + page);
      System.out.println("\nwrote " + Files.writeString(output.resolve("benchmark.md"), page));
    } finally {
      Meter.delete(scratch);
    }
  }

  private static void write(List<Family> families, String seeds, Path folder) throws IOException {
    if (!seeds.isEmpty()) {
      Seeds.of(seeds).write(folder);
      return;
    }
    for (Family family : families) {
      for (int size : family.sizes()) {
        family.write(size, folder);
      }
    }
  }

  private static List<Case> named(String only, List<Case> cases) {
    return cases.stream().filter(it -> it.name().contains(only)).toList();
  }

  private static List<Case> paper(String folder) {
    if (folder.isEmpty()) {
      return List.of();
    }
    List<Case> cases = Case.ofPaper(Path.of(folder).toAbsolutePath());
    for (Case subject : cases) {
      for (String file : subject.arguments().subList(0, 2)) {
        require(Files.isRegularFile(Path.of(file)), "there is no file " + file);
      }
    }
    return cases;
  }

  private static List<Case> listed(String file) throws IOException {
    require(file.isEmpty() || Files.isRegularFile(Path.of(file)), "there is no file " + file);
    return file.isEmpty() ? List.of() : Case.ofList(Path.of(file));
  }

  private static List<Measurement> measure(Meter meter, List<Case> cases)
      throws IOException, InterruptedException {
    List<Measurement> measurements = new ArrayList<>();
    for (Case subject : cases) {
      Measurement measurement = meter.measure(subject);
      System.out.println(subject.name() + ": " + Tables.number(measurement.whole(), 2) + " s");
      measurements.add(measurement);
    }
    return measurements;
  }

  private static String setting(Meter meter) throws IOException, InterruptedException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return """
    %s on Java %s, %s %s, with %s cores and %s GiB. `java -version` takes %s s here.
    """
        .formatted(
            meter.version(),
            System.getProperty("java.version"),
            system.getName(),
            system.getArch(),
            system.getAvailableProcessors(),
            Tables.number(system.getTotalMemorySize() / (double) (1 << 30), 0),
            Tables.number(meter.bareJavaSeconds(), 3));
  }

  private static String section(String title, List<Measurement> measurements) {
    return measurements.isEmpty() ? "" : "\n## " + title + "\n\n" + Tables.costs(measurements);
  }

  /** Measures the families, and writes their plot. The page has the ends of each. */
  private static String growth(Meter meter, List<Family> families, Path scratch, Path output)
      throws IOException, InterruptedException {
    List<Series> series = new ArrayList<>();
    for (Family family : families) {
      List<Case> sized = new ArrayList<>();
      for (int size : family.sizes()) {
        sized.add(family.write(size, scratch));
      }
      series.add(new Series(family, measure(meter, sized)));
    }
    Files.writeString(output.resolve("benchmark.svg"), Plot.of(series));
    return series.isEmpty() ? "" : "\n## Growth\n\n" + Tables.growth(series);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
