package octopus.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A comparison whose claim holds, or another command, as arguments of the generator. */
record Case(String name, List<String> arguments) {
  /** The smallest pair and the twelve rows of the paper's table, from the paper's test inputs. */
  static List<Case> ofPaper(Path folder) {
    Path leapfrog = folder.resolve("leapfrog_benchmarks");
    Case lenient = pair("External filtering", leapfrog, "external_filtering", "sloppy", "strict");
    String type = "hdr.eth.data[15:0]";
    return List.of(
        pair("Smallest pair", folder, "correct_cases", "hello-octopus", "hello-octopus"),
        pair(
            "State rearrangement",
            leapfrog,
            "state_rearrangement",
            "combined_states",
            "separate_states"),
        pair(
            "Variable-length format 2",
            leapfrog,
            "variable_length_formats_2",
            "ipoptions",
            "timestamp"),
        pair(
            "Variable-length format 3",
            leapfrog,
            "variable_length_formats_3",
            "ipoptions",
            "timestamp"),
        pair("Header initialisation", leapfrog, "header_initialisation", "correct", "correct"),
        pair(
            "Speculative extraction",
            leapfrog,
            "speculative_extraction",
            "mpls",
            "mpls_vectorised"),
        new Case("Relational verification", lenient.arguments)
            .with("--except", "true")
            .with(
                "--require",
                "(" + same("0x8600", "ipv4") + ") || (" + same("0x86dd", "ipv6") + ")"),
        lenient.with("--except", "right." + type + " != 0x8600 && right." + type + " != 0x86dd"),
        pair("Edge", leapfrog, "edge", "plain", "plain"),
        pair("Service provider", leapfrog, "service_provider", "core_router", "core_router"),
        pair("Datacenter", leapfrog, "datacenter", "switch", "switch"),
        pair("Enterprise", leapfrog, "enterprise", "router", "router"),
        pair("Translation validation", leapfrog, "edge", "plain", "optimised"));
  }

  /** The lines of a file, each a name and then the arguments, with tabs between them. */
  static List<Case> ofList(Path file) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      List<String> cells = List.of(line.split("\t", -1));
      if (cells.size() > 1) {
        cases.add(new Case(cells.get(0), cells.subList(1, cells.size())));
      } else if (!line.isBlank()) {
        throw new IllegalArgumentException(file + " has a line without a tab: " + line);
      }
    }
    return cases;
  }

  /** Whether it is a command that is run to find what differs. */
  boolean mayDiffer() {
    return List.of("history", "diff", "roundtrip").contains(arguments.get(0));
  }

  Case with(String... more) {
    List<String> all = new ArrayList<>(arguments);
    all.addAll(List.of(more));
    return new Case(name, all);
  }

  private static Case pair(String name, Path parent, String folder, String left, String right) {
    Path files = parent.resolve(folder);
    return new Case(
            name,
            List.of(
                files.resolve(left + ".p4").toString(), files.resolve(right + ".p4").toString()))
        .with("--compare", "acceptance");
  }

  private static String same(String type, String header) {
    return "left.hdr.eth.data[15:0] == %s && left.hdr.%s.data == right.hdr.%s.data"
        .formatted(type, header, header);
  }
}
