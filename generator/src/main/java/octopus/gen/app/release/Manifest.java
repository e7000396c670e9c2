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
import octopus.gen.app.compare.Request;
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
final class Manifest {
  private static final int MAX_CHARACTERS = 1 << 20;

  private Manifest() {}

  static List<Check> read(Path file) {
    Document manifest = parse(file.toString(), Text.read(file));
    ManifestSchema.validate(manifest);
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    Map<String, Position> names = new HashMap<>();
    List<Check> checks = new ArrayList<>();
    for (Document entry : manifest.partOrSelf("checks").parts().values()) {
      Check check = check(entry, folder);
      Position position = entry.partOrSelf("name").position();
      Text.refuseStrayBytes(position, check.name());
      if (!entry.json().has("left")) {
        throw new Refusal(entry.position(), "a check needs the key 'left'");
      }
      Position earlier = names.put(folded(check.name()), position);
      if (earlier != null) {
        throw new Refusal(
            position,
            "two checks are named '" + check.name() + "'",
            "the other is on line " + earlier.line() + "; names must differ by more than case");
      }
      checks.add(check);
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

  private static Check check(Document entry, Path folder) {
    JsonNode json = entry.json();
    List<Claim.Option> options = new ArrayList<>();
    for (ClaimOption option : ClaimOption.values()) {
      entry.texts(option.toString()).forEach(value -> options.add(option.with(value)));
    }
    String expect = json.path("expect").asText("equivalent");
    return new Check(
        json.path("name").asText(),
        new Request(folder, side(entry, "left"), side(entry, "right"), options, timeout(json)),
        Verdict.valueOf(expect.toUpperCase(Locale.ROOT)));
  }

  private static Subject side(Document entry, String side) {
    JsonNode json = entry.json();
    Subject both =
        new Subject(
            json.path(side).asText(),
            entry.texts("I", "include"),
            entry.texts("D", "define"),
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
