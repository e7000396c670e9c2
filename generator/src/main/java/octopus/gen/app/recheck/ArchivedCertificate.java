package octopus.gen.app.recheck;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import octopus.gen.app.output.Json;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A certificate's verdict, and where its statement came from. Its proof is the checker's business.
 */
@JsonIgnoreProperties(ignoreUnknown = true)
record ArchivedCertificate(
    String format,
    int version,
    StatedSide left,
    StatedSide right,
    StatedClaim claim,
    @JsonSetter(nulls = Nulls.SET) @Nullable Map<String, JsonNode> counterexample) {

  private static final int LATEST_VERSION = 2;

  @JsonIgnoreProperties(ignoreUnknown = true)
  record StatedSide(String parser, List<StatedSource> sources, List<String> defines) {}

  record StatedSource(
      String path, String sha256, @JsonSetter(nulls = Nulls.AS_EMPTY) boolean builtIn) {}

  @JsonIgnoreProperties(ignoreUnknown = true)
  record StatedClaim(
      @JsonSetter(nulls = Nulls.SET) @Nullable Integer assume,
      @JsonSetter(nulls = Nulls.SET) @Nullable Integer disagree,
      List<Claim.Option> options,
      List<Claim.Omission> notCompared) {}

  /** Reads a certificate that messages call {@code name}, or throws a refusal. */
  static ArchivedCertificate of(String name, byte[] bytes) {
    ArchivedCertificate read = Json.read(name, bytes, ArchivedCertificate.class, "a certificate");
    if (!read.format.equals("octopus-certificate")) {
      throw new Refusal(Position.of(name), "this is not a certificate");
    }
    if (read.version < 1 || read.version > LATEST_VERSION) {
      throw new Refusal(
          Position.of(name),
          "this release does not know certificate format " + read.version,
          "recheck it with a later one");
    }
    return read;
  }

  StatedSide side(Side side) {
    return side == Side.LEFT ? left : right;
  }

  Verdict verdict() {
    if (counterexample != null) {
      return Verdict.DIFFERENT;
    }
    return claim.assume == null && claim.disagree == null
        ? Verdict.EQUIVALENT
        : Verdict.CONDITIONAL;
  }
}
