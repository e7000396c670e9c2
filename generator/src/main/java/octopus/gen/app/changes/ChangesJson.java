package octopus.gen.app.changes;

import java.util.List;
import octopus.gen.present.changes.Change;
import octopus.gen.present.explain.DifferenceJson;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.claim.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A list of changes for scripts. The names here are promised, and the manual lists them.
 *
 * @param shortfalls why it is not complete
 * @param evidence the value of {@code -o}, if the folder was written
 */
public record ChangesJson(
    boolean complete,
    List<ChangeJson> changes,
    List<String> shortfalls,
    List<Claim.Omission> notCompared,
    boolean checked,
    @Nullable String evidence,
    List<String> warnings) {

  public record ChangeJson(
      String kind,
      boolean allowed,
      String summary,
      List<String> outputs,
      List<String> rules,
      @Nullable String check,
      @Nullable List<String> profiles,
      @Nullable String parser,
      List<LineJson> lines,
      @Nullable String packet,
      @Nullable String emitted,
      @Nullable DifferenceJson difference) {}

  public record LineJson(String side, @Nullable String file, @Nullable Integer line, String text) {}

  public static ChangesJson of(ChangeList list, @Nullable String evidence) {
    return new ChangesJson(
        list.isComplete(),
        list.entries.stream().map(ChangesJson::change).toList(),
        list.shortfalls,
        list.parts.stream()
            .flatMap(it -> it.listing().pair().problem().claim().notCompared().stream())
            .distinct()
            .toList(),
        list.confirmed && list.isComplete(),
        evidence,
        list.warnings());
  }

  private static ChangeJson change(ChangeList.Entry entry) {
    Change change = entry.change();
    return new ChangeJson(
        change.kind() == Rule.Kind.RENAME ? "renamed" : change.kind().toString(),
        change.allowed(),
        change.sentence(),
        change.outputs(),
        entry.rules().stream().map(Rule::text).toList(),
        entry.check().isEmpty() ? null : entry.check(),
        entry.profiles().isEmpty() ? null : entry.profiles(),
        entry.parser(),
        change.lines().stream().map(ChangesJson::line).toList(),
        change.packet() == null ? null : change.packet().hex(),
        change.emitted() == null ? null : change.emitted().hex(),
        change.explanation() == null ? null : DifferenceJson.of(change.explanation()));
  }

  private static LineJson line(Change.Line line) {
    Position at = line.position();
    return new LineJson(
        line.side().toString(),
        at == null ? null : at.file(),
        at == null ? null : at.line(),
        line.text());
  }
}
