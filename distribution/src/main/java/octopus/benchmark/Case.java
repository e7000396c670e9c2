package octopus.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A comparison whose claim holds, or a history, as arguments of the generator. */
record Case(String name, List<String> arguments) {
  private static final String HISTORY = "history";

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

  /** A source against the BMv2 JSON that was built from it. */
  static Case ofBuild(Path source, Path json) {
    String name = source.getFileName() + " against its BMv2 JSON";
    return new Case(name, List.of(source.toString(), json.toString(), "--compare", "headers"));
  }

  /** The history of a folder of p4test's dumps. */
  static Case ofPasses(Path folder) {
    String name = "The passes in " + folder.getFileName();
    return new Case(name, List.of(HISTORY, folder.toString(), "--compare", "all"));
  }

  /** A history may find a step that differs, and writes a folder. */
  boolean isHistory() {
    return arguments.get(0).equals(HISTORY);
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
        List.of(files.resolve(left + ".p4").toString(), files.resolve(right + ".p4").toString()));
  }

  private static String same(String type, String header) {
    return "left.hdr.eth.data[15:0] == %s && left.hdr.%s.data == right.hdr.%s.data"
        .formatted(type, header, header);
  }
}
