package octopus.gen.app.recheck;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.app.output.Json;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** What a certificate states and where that came from. Its proof is the checker's business. */
@JsonIgnoreProperties(ignoreUnknown = true)
record ArchivedCertificate(
    String format,
    int version,
    StatedSide left,
    StatedSide right,
    StatedClaim claim,
    Map<String, JsonNode> inputs,
    @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, JsonNode> functions,
    List<JsonNode> terms,
    @JsonSetter(nulls = Nulls.SET) @Nullable Map<String, JsonNode> counterexample) {

  private static final int LATEST_VERSION = 2;

  record StatedSide(
      String parser,
      @JsonSetter(nulls = Nulls.SET) @Nullable String revision,
      List<StatedSource> sources,
      List<String> defines,
      JsonNode store,
      String start,
      List<StatedState> states) {

    boolean hasAutomatonOf(StatedSide other) {
      return store.equals(other.store) && start.equals(other.start) && states.equals(other.states);
    }
  }

  record StatedSource(
      String path, String sha256, @JsonSetter(nulls = Nulls.AS_EMPTY) boolean builtIn) {}

  /** Where a state was written is no part of what it does. */
  @JsonIgnoreProperties({"file", "line"})
  record StatedState(
      String name,
      int needs,
      int consumes,
      @JsonSetter(nulls = Nulls.AS_EMPTY) int chooses,
      JsonNode assign,
      JsonNode branches) {}

  record StatedClaim(
      @JsonSetter(nulls = Nulls.SET) @Nullable Integer assume,
      int bothAccept,
      int bothReject,
      @JsonSetter(nulls = Nulls.SET) @Nullable Integer disagree,
      List<Claim.Option> options,
      List<Claim.Omission> notCompared) {

    boolean hasFormulasOf(StatedClaim other) {
      return Objects.equals(assume, other.assume)
          && bothAccept == other.bothAccept
          && bothReject == other.bothReject
          && Objects.equals(disagree, other.disagree);
    }
  }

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

  /**
   * Whether its automata and claim are those of a certificate that has no evidence. Their terms are
   * numbered first, and a term refers only to earlier ones, so that one's table must begin this
   * one's.
   */
  boolean statesTheSameAs(ArchivedCertificate bare) {
    return left.hasAutomatonOf(bare.left)
        && right.hasAutomatonOf(bare.right)
        && claim.hasFormulasOf(bare.claim)
        && inputs.entrySet().containsAll(bare.inputs.entrySet())
        && functions.entrySet().containsAll(bare.functions.entrySet())
        && terms.size() >= bare.terms.size()
        && terms.subList(0, bare.terms.size()).equals(bare.terms);
  }
}
