package octopus.gen.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.Targets;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;
import octopus.gen.trusted.translate.claim.ClaimOption;
import org.jspecify.annotations.Nullable;

/** Turns a manifest into checks. Each option means what its flag does. */
public final class Manifest {
  private static final int MAX_CHARACTERS = 1 << 20;

  private Manifest() {}

  /** The checks of a release, each of which has two programs. */
  static List<Check> read(Path file) {
    return read(file, parse(file.toString(), Text.read(file)), true);
  }

  /** The checks for {@code diff}. One with no left program has an empty name for it. */
  public static List<Check> readForBase(Path file) {
    return readForBase(file, file.toString(), Text.read(file));
  }

  /**
   * The same for the text that a manifest had in an earlier commit.
   *
   * @param name what messages call that version
   */
  public static List<Check> readForBase(Path file, String name, String text) {
    return read(file, parse(name, text), false);
  }

  private static List<Check> read(Path file, Document manifest, boolean needsLeft) {
    ManifestSchema.validate(manifest);
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    Map<String, Position> names = new HashMap<>();
    List<Check> checks = new ArrayList<>();
    for (Document entry : manifest.partOrSelf("checks").parts().values()) {
      Position position = entry.partOrSelf("name").position();
      if (needsLeft && !entry.json().has("left")) {
        throw new Refusal(
            entry.position(), "a check needs the key 'left'", "only diff --base does without it");
      }
      for (Check check : checks(entry, folder)) {
        Text.refuseStrayBytes(position, check.name());
        Position earlier = names.put(folded(check.name()), position);
        if (earlier != null) {
          throw new Refusal(
              position,
              "two checks are named '" + check.name() + "'",
              "the other is on line " + earlier.line() + "; names must differ by more than case");
        }
        checks.add(check);
      }
    }
    return checks;
  }

  private static Document parse(String file, String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw new Refusal(
          Position.of(file), "a manifest has at most " + MAX_CHARACTERS + " characters");
    }
    if (!text.stripLeading().startsWith("{")) {
      return YamlSyntax.read(file, text);
    }
    try {
      return JsonSyntax.read(file, text);
    } catch (Refusal notJson) {
      // YAML may begin with a brace too.
      if (file.endsWith(".yaml") || file.endsWith(".yml")) {
        return YamlSyntax.read(file, text);
      }
      throw notJson;
    }
  }

  /** The name as the file systems of macOS and Windows compare it. */
  private static String folded(String name) {
    String oneCase = name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    return Normalizer.normalize(oneCase, Normalizer.Form.NFD);
  }

  /** One for each of its profiles, whose macros come after its own on both sides. */
  private static List<Check> checks(Document entry, Path folder) {
    if (!entry.json().has("profiles")) {
      return List.of(check(entry, folder, "", List.of()));
    }
    Document profiles = entry.partOrSelf("profiles");
    return profiles.json().properties().stream()
        .map(it -> check(entry, folder, it.getKey(), profiles.texts(it.getKey())))
        .toList();
  }

  private static Check check(Document entry, Path folder, String profile, List<String> macros) {
    JsonNode json = entry.json();
    List<Claim.Option> options = new ArrayList<>();
    for (ClaimOption option : ClaimOption.values()) {
      entry.texts(option.toString()).forEach(value -> options.add(option.with(value)));
    }
    String expect = json.path("expect").asText("equivalent");
    return new Check(
        new Variant(json.path("name").asText(), profile),
        new Request(
            folder,
            side(entry, "left", macros),
            side(entry, "right", macros),
            options,
            timeout(json)),
        Verdict.valueOf(expect.toUpperCase(Locale.ROOT)));
  }

  private static Subject side(Document entry, String side, List<String> macros) {
    JsonNode json = entry.json();
    Subject both =
        new Subject(
            json.path(side).asText(),
            entry.texts("I", "include"),
            Stream.concat(entry.texts("D", "define").stream(), macros.stream()).toList(),
            json.path("parser").textValue(),
            Targets.named(json.path("target").asText()));
    return both.overridden(
        entry.texts(side + "-I", side + "-include"),
        entry.texts(side + "-D", side + "-define"),
        json.path(side + "-parser").textValue(),
        Targets.named(json.path(side + "-target").asText()));
  }

  private static @Nullable Duration timeout(JsonNode json) {
    return json.has("timeout")
        ? Duration.ofMillis((long) Math.ceil(json.path("timeout").asDouble() * 1000))
        : null;
  }
}
