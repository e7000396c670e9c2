package octopus.gen.app.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.read.source.SourceFile;

/** An evidence folder's {@code statement.json}, and the folder's layout. */
@JsonPropertyOrder({"_type", "subject", "predicateType", "predicate"})
public record InTotoStatement(
    @JsonProperty("_type") String type,
    List<Listed> subject,
    String predicateType,
    Results predicate) {

  public static final String FILE = "statement.json";
  public static final String SUMS = "SHA256SUMS";
  public static final String TYPE = "https://in-toto.io/Statement/v1";
  public static final String VERSION_1 = "urn:octopus:evidence:1";

  /** A file, by its path in the folder. */
  public record Listed(String name, Digest digest) {}

  public record Digest(String sha256) {}

  public record Results(Producer producer, List<Checked> checks) {}

  public record Producer(String name, String version) {}

  public record Checked(String name, Verdict expect, Verdict verdict, String certificateSha256) {}

  /** Where a check's file or folder lies. */
  public static String path(String check, String part) {
    return "checks/" + check + "/" + part;
  }

  public static String certificatePath(String check) {
    return path(check, "certificate.json");
  }

  /** The bytes of {@link #SUMS}, given those that this statement is kept as. */
  public byte[] sums(byte[] kept) {
    StringBuilder sums = new StringBuilder();
    for (Listed file : subject) {
      sums.append(file.digest().sha256()).append("  ").append(file.name()).append('\n');
    }
    sums.append(SourceFile.sha256(kept)).append("  ").append(FILE).append('\n');
    return sums.toString().getBytes(UTF_8);
  }
}
