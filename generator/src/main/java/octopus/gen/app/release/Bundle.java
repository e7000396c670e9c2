package octopus.gen.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import octopus.gen.app.compare.Result;
import octopus.gen.app.compare.Sources;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;

/** The files of an evidence folder of version 1, gathered in memory. */
final class Bundle {
  private static final Pattern NOT_A_PATH =
      Pattern.compile("[\\x00-\\x1f\\x7f\\\\]|(^|/)\\.{0,2}(/|\\z)");

  private final Map<String, String> hashByPath = new TreeMap<>();

  /** Checks mostly share their sources, and each is held once. */
  private final Map<String, byte[]> bytesByHash = new HashMap<>();

  private final ArrayNode results = JsonNodeFactory.instance.arrayNode();

  /** Adds a check's certificate and sources, or refuses a source that has no place in a folder. */
  void add(Check check, Result result) {
    String folder = "checks/" + check.name() + "/";
    addSources(folder + "left/", result.left());
    addSources(folder + "right/", result.right());
    results
        .addObject()
        .put("name", check.name())
        .put("expect", check.expect().toString())
        .put("verdict", result.verdict().toString())
        .put("certificateSha256", put(folder + "certificate.json", result.certificate()));
  }

  /** Every file of the folder, by its path. */
  Map<String, byte[]> files(String summary, String version) {
    put("summary.txt", summary.getBytes(UTF_8));
    Map<String, byte[]> files = new LinkedHashMap<>();
    StringBuilder sums = new StringBuilder();
    hashByPath.forEach(
        (path, hash) -> {
          files.put(path, bytesByHash.get(hash));
          sums.append(hash).append("  ").append(path).append('\n');
        });
    byte[] statement = statement(version);
    sums.append(SourceFile.sha256(statement)).append("  statement.json\n");
    files.put("statement.json", statement);
    files.put("SHA256SUMS", sums.toString().getBytes(UTF_8));
    return files;
  }

  private void addSources(String folder, Sources sources) {
    for (Sources.Entry entry : sources.files()) {
      SourceFile file = entry.file();
      if (NOT_A_PATH.matcher(entry.path()).find()) {
        throw new Refusal(
            Position.of(file.name()),
            "evidence cannot hold a file named '" + entry.path() + "'",
            "rename it, with no backslash or control character");
      }
      String path = (file.builtIn() ? "builtin/" : folder) + entry.path();
      String earlier = hashByPath.get(path);
      if (!put(path, file.bytes()).equals(earlier) && earlier != null) {
        throw new Refusal(
            Position.of(file.name()),
            "two different files would be kept as '" + path + "'",
            "rename one of them");
      }
    }
  }

  private String put(String path, byte[] bytes) {
    String hash = SourceFile.sha256(bytes);
    hashByPath.put(path, hash);
    bytesByHash.putIfAbsent(hash, bytes);
    return hash;
  }

  private byte[] statement(String version) {
    ObjectNode statement = JsonNodeFactory.instance.objectNode();
    statement.put("_type", "https://in-toto.io/Statement/v1");
    ArrayNode subjects = statement.putArray("subject");
    hashByPath.forEach(
        (path, hash) ->
            subjects.addObject().put("name", path).putObject("digest").put("sha256", hash));
    statement.put("predicateType", "urn:octopus:evidence:1");
    ObjectNode predicate = statement.putObject("predicate");
    predicate.putObject("producer").put("name", "octopus-gen").put("version", version);
    predicate.set("checks", results);

    // The default indenter would end lines as the platform does.
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    try {
      return (new ObjectMapper().writer(layout).writeValueAsString(statement) + "\n")
          .getBytes(UTF_8);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
