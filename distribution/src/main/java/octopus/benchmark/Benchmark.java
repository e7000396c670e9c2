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
      usage: distribution/benchmark [-o FOLDER] [--paper FOLDER] [--only TEXT] [--runs N]
                                    [--source FILE --build FILE] [--passes FOLDER]
             distribution/benchmark --write FOLDER

        -o FOLDER        where benchmark.md and benchmark.svg go (default: target/benchmark)
        --paper FOLDER   also measure the paper's cases; this is the folder "tests" of the Python
                         Octopus, github.com/jortvanleenen/Octopus
        --source FILE    also measure this program, such as switch.p4, against the BMv2 JSON
        --build FILE     that p4c-bm2-ss made of it
        --passes FOLDER  also measure the history of the dumps that are written there by
                         p4test --top4 FrontEnd,MidEnd --dump FOLDER
        --only TEXT      only the families and cases with this in their name
        --runs N         how often the whole run is timed, for the median (default: 5)
        --write FOLDER   write the families' P4 there, and measure nothing
      """;

  private static final List<String> OPTIONS =
      List.of("-o", "--paper", "--source", "--build", "--passes", "--only", "--runs", "--write");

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
    List<Case> paper =
        paper(options.getOrDefault("--paper", "")).stream()
            .filter(c -> c.name().contains(only))
            .toList();
    List<Case> builds = builds(options).stream().filter(c -> c.name().contains(only)).toList();
    require(
        !families.isEmpty() || !paper.isEmpty() || !builds.isEmpty(),
        "nothing has '" + only + "' in its name");
    if (options.containsKey("--write")) {
      for (Family family : families) {
        for (int size : family.sizes()) {
          family.write(size, Path.of(options.get("--write")));
        }
      }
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
      String setting = setting(meter, runs);
      List<Measurement> cases = measure(meter, paper);
      List<Measurement> built = measure(meter, builds);
      List<Series> series = new ArrayList<>();
      for (Family family : families) {
        List<Case> sized = new ArrayList<>();
        for (int size : family.sizes()) {
          sized.add(family.write(size, scratch));
        }
        series.add(new Series(family, measure(meter, sized)));
      }
      Files.writeString(output.resolve("benchmark.md"), page(setting, cases, built, series));
      Files.writeString(output.resolve("benchmark.svg"), Plot.of(series));
      System.out.println("wrote benchmark.md and benchmark.svg in " + output);
    } finally {
      Meter.delete(scratch);
    }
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

  private static List<Case> builds(Map<String, String> options) {
    List<Case> cases = new ArrayList<>();
    boolean build = options.containsKey("--build");
    require(build == options.containsKey("--source"), "--source and --build go together");
    if (build) {
      cases.add(
          Case.ofBuild(
              existing(options.getOrDefault("--source", "")),
              existing(options.getOrDefault("--build", ""))));
    }
    if (options.containsKey("--passes")) {
      cases.add(Case.ofPasses(existing(options.getOrDefault("--passes", ""))));
    }
    return cases;
  }

  private static Path existing(String name) {
    Path path = Path.of(name).toAbsolutePath().normalize();
    require(Files.exists(path), "there is no " + name);
    return path;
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

  private static String setting(Meter meter, String runs) throws IOException, InterruptedException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return """
    %s on Java %s, %s %s, with %s cores and %s GiB. `java -version` takes %s s here.
    The whole run is `octopus-gen LEFT RIGHT -o CERTIFICATE --check`, as the median of up to %s runs.
    Generating and checking are each timed as a command of their own, so each includes its start-up.
    Memory is the peak resident size of each process in a whole run, and is read on Linux only.
    """
        .formatted(
            meter.version(),
            System.getProperty("java.version"),
            system.getName(),
            system.getArch(),
            system.getAvailableProcessors(),
            Tables.number(system.getTotalMemorySize() / (double) (1 << 30), 0),
            Tables.number(meter.bareJavaSeconds(), 3),
            runs);
  }

  private static String page(
      String setting, List<Measurement> paper, List<Measurement> builds, List<Series> series) {
    StringBuilder page = new StringBuilder(setting);
    if (!paper.isEmpty()) {
      page.append("\n## The paper's cases\n\n").append(Tables.costs(paper));
    }
    if (!builds.isEmpty()) {
      page.append("\n## Builds and passes\n\n").append(Tables.costs(builds));
    }
    if (!series.isEmpty()) {
      page.append("\n## Growth\n\n![Time and memory against size](benchmark.svg)\n\n");
      page.append(Tables.costs(series.stream().flatMap(s -> s.measurements().stream()).toList()));
      page.append("\nEach family's largest case, as a multiple of its smallest:\n\n");
      page.append(Tables.growth(series));
    }
    return page.toString();
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
