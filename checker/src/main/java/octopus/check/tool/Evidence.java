package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import octopus.check.kernel.JsonSchema;
import octopus.check.kernel.StrictJson;
import octopus.check.kernel.Unreadable;
import octopus.check.kernel.Violation;
import octopus.check.tool.Audit.Checked;
import octopus.check.tool.Notes.Source;

/**
 * The audit of docs/evidence.md. Only the regular files that a listing of the folder finds are
 * opened, so no name in a file can lead outside it.
 */
final class Evidence {
  private static final String STATEMENT = "statement.json";
  private static final String SUMS = "SHA256SUMS";

  /** The checker's rules. */
  interface Rules {
    /** Returns only if the certificate in the file is valid. */
    Checked check(String name, Path file) throws IOException;
  }

  private final Map<String, Path> files = new TreeMap<>();
  private final Map<String, String> subjects = new LinkedHashMap<>();
  private final Set<String> accounted = new HashSet<>(List.of("summary.txt"));

  private Evidence() {}

  /** Returns only if the folder is valid, and otherwise throws a {@link Mismatch}. */
  static void audit(Path folder, Rules rules) throws IOException {
    Evidence evidence = new Evidence();
    evidence.list(folder.toRealPath());
    JsonNode checks = evidence.statement();
    evidence.hashes();
    for (JsonNode check : checks) {
      evidence.check(check, rules);
    }
    for (String subject : evidence.subjects.keySet()) {
      require(evidence.accounted.contains(subject), "sources", subject, "belongs to no check");
    }
  }

  private void list(Path root) throws IOException {
    ArrayDeque<Path> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Path path = pending.pop();
      // A URI keeps the bytes of a name, where a string would depend on the locale.
      String name = root.toUri().relativize(path.toUri()).getPath();
      if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
        try (Stream<Path> entries = Files.list(path)) {
          boolean any = pending.addAll(entries.sorted().toList());
          require(any || path.equals(root), "files", name, "is an empty folder");
        }
      } else {
        require(Files.isRegularFile(path, NOFOLLOW_LINKS), "files", name, "is not a regular file");
        require(files.put(name, path) == null, "files", name, "is the name of two files");
      }
    }
  }

  private JsonNode statement() throws IOException {
    JsonNode statement;
    try {
      statement = StrictJson.read(Files.newInputStream(file(STATEMENT, "statement")));
      JsonSchema.named("evidence-1").validate(statement);
    } catch (Unreadable e) {
      throw new Mismatch("statement", STATEMENT + ": " + e.getMessage());
    }
    for (JsonNode subject : statement.get("subject")) {
      String name = subject.get("name").asText();
      String digest = subject.get("digest").get("sha256").asText();
      require(subjects.put(name, digest) == null, "statement", name, "names two subjects");
    }
    JsonNode checks = statement.get("predicate").get("checks");
    Set<String> names = new HashSet<>();
    for (JsonNode check : checks) {
      String name = check.get("name").asText();
      require(names.add(name), "statement", name, "names two checks");
    }
    return checks;
  }

  private void hashes() throws IOException {
    for (String name : files.keySet()) {
      boolean known = subjects.containsKey(name) || name.equals(STATEMENT) || name.equals(SUMS);
      require(known, "files", name, "is not a subject of the Statement");
    }
    StringBuilder sums = new StringBuilder();
    for (Map.Entry<String, String> subject : subjects.entrySet()) {
      String digest = Sources.sha256(file(subject.getKey(), "files"));
      require(digest.equals(subject.getValue()), "hashes", subject.getKey(), "has changed");
      sums.append(digest + "  " + subject.getKey() + "\n");
    }
    sums.append(Sources.sha256(file(STATEMENT, "files")) + "  " + STATEMENT + "\n");
    byte[] expected = sums.toString().getBytes(UTF_8);
    Path actual = file(SUMS, "files");
    boolean same =
        Files.size(actual) == expected.length
            && Arrays.equals(Files.readAllBytes(actual), expected);
    require(same, "hashes", SUMS, "does not match " + STATEMENT + " and its subjects");
  }

  private void check(JsonNode check, Rules rules) throws IOException {
    String name = check.get("name").asText();
    String path = "checks/" + name + "/certificate.json";
    account(path, check.get("certificateSha256").asText(), "certificate");
    Checked checked;
    try {
      checked = rules.check(name, file(path, "files"));
    } catch (Violation e) {
      throw new Mismatch("certificate", path + ": " + e.rule().label() + ": " + e.getMessage());
    } catch (Unreadable e) {
      throw new Mismatch("certificate", path + ": " + e.getMessage());
    }
    sources(checked.notes().left(), "checks/" + name + "/left/");
    sources(checked.notes().right(), "checks/" + name + "/right/");
    String verdict = checked.valid().verdict().label();
    for (String field : List.of("verdict", "expect")) {
      String recorded = check.get(field).asText();
      String problem = "is " + verdict + ", but its check has " + field + ": " + recorded;
      require(verdict.equals(recorded), "expect", path, problem);
    }
  }

  private void sources(Notes.Origin origin, String prefix) {
    boolean any = false;
    for (Source source : origin.sources()) {
      account((source.builtIn() ? "builtin/" : prefix) + source.path(), source.sha256(), "sources");
      any |= !source.builtIn();
    }
    require(any, "sources", prefix, "has no source that is not built in");
  }

  private void account(String name, String digest, String rule) {
    require(digest.equals(subjects.get(name)), rule, name, "is no subject with the recorded hash");
    accounted.add(name);
  }

  private Path file(String name, String rule) {
    Path file = files.get(name);
    if (file == null) {
      throw new Mismatch(rule, "'" + name + "' is missing");
    }
    return file;
  }

  private static void require(boolean holds, String rule, String name, String otherwise) {
    if (!holds) {
      throw new Mismatch(rule, "'" + name + "' " + otherwise);
    }
  }
}
