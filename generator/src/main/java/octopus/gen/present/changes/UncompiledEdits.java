package octopus.gen.present.changes;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.preprocess.SkippedCode;
import octopus.gen.trusted.read.source.Blanks;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.source.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds the changed lines that a conditional leaves out of every build of a program. No proof says
 * anything of them, so a list that passed over them would only seem complete.
 */
public final class UncompiledEdits {
  private static final Pattern DECLARATION =
      Pattern.compile("\\b(state|parser|control|header|header_union|struct|enum|const|typedef)\\b");

  /** One side under one profile. */
  public record Compiled(Reading reading, List<SkippedCode> skipped) {}

  private UncompiledEdits() {}

  /** The places, such as {@code parser.p4:12-14}, given each side under each of the profiles. */
  public static List<String> of(List<Compiled> lefts, List<Compiled> rights) {
    Map<String, SourceFile> before = files(lefts);
    Map<String, SourceFile> after = files(rights);
    List<String> places = new ArrayList<>();
    for (String key :
        new LinkedHashSet<>(
            Stream.concat(after.keySet().stream(), before.keySet().stream()).toList())) {
      BitSet left = neverCompiled(lefts, before.get(key));
      BitSet right = neverCompiled(rights, after.get(key));
      if (left.isEmpty() && right.isEmpty()) {
        continue;
      }
      List<String> old = code(before.get(key));
      List<String> young = code(after.get(key));
      addConditions(left, old);
      addConditions(right, young);
      List<AbstractDelta<String>> edits = DiffUtils.diff(old, young).getDeltas();
      for (AbstractDelta<String> edit : edits) {
        String place = place(after.get(key), edit.getTarget(), right);
        place = place == null ? place(before.get(key), edit.getSource(), left) : place;
        place = place == null ? place(before.get(key), passed(edit, edits, old), left) : place;
        if (place != null) {
          places.add(place);
        }
      }
    }
    return places;
  }

  /** The directive that keeps some lines out says which builds have them, and so is one of them. */
  private static void addConditions(BitSet never, List<String> code) {
    for (int line : never.stream().toArray()) {
      int above = line - 1;
      while (above >= 0 && above < code.size() && code.get(above).isEmpty()) {
        above--;
      }
      if (above >= 0 && above < code.size() && code.get(above).matches("# ?(if|elif).*")) {
        never.set(above);
      }
    }
  }

  /**
   * The lines that a statement or a field was moved past, within its state or its type; none if the
   * edit is no such move. A comparison of texts could as well have said that those lines moved.
   */
  private static Chunk<String> passed(
      AbstractDelta<String> edit, List<AbstractDelta<String>> edits, List<String> old) {
    Chunk<String> removed = edit.getSource();
    for (AbstractDelta<String> other : edits) {
      int to = other.getSource().getPosition();
      int first = Math.min(removed.getPosition(), to);
      List<String> span = old.subList(first, Math.max(removed.getPosition() + removed.size(), to));
      if (removed.getLines().stream()
              .anyMatch(it -> it.endsWith(";") && other.getTarget().getLines().contains(it))
          && span.stream().noneMatch(DECLARATION.asPredicate())) {
        return new Chunk<>(first, span);
      }
    }
    return new Chunk<>(0, List.<String>of());
  }

  /**
   * By a key that the same file has on both sides: its way from the main file, or in an include
   * folder.
   */
  private static Map<String, SourceFile> files(List<Compiled> builds) {
    Map<String, SourceFile> files = new LinkedHashMap<>();
    for (Compiled build : builds) {
      Path main = build.reading().files().get(0).location();
      Stream.concat(
              build.reading().files().stream(), build.skipped().stream().map(SkippedCode::file))
          .filter(file -> !file.builtIn())
          .forEach(
              file -> {
                Path from =
                    Objects.requireNonNullElse(file.includeFolder(), main.resolveSibling(""));
                Path way =
                    from.toAbsolutePath()
                        .normalize()
                        .relativize(file.location().toAbsolutePath().normalize());
                if (files.values().stream()
                    .noneMatch(it -> it.location().equals(file.location()))) {
                  files.putIfAbsent(file.location().equals(main) ? "" : way.toString(), file);
                }
              });
    }
    return files;
  }

  /** The lines of a file, from 0, that some build skips and that none compiles. */
  private static BitSet neverCompiled(List<Compiled> builds, @Nullable SourceFile file) {
    BitSet never = null;
    for (Compiled build : file == null ? List.<Compiled>of() : builds) {
      Path location = Objects.requireNonNull(file).location();
      BitSet skipped = new BitSet();
      boolean known =
          build.reading().files().stream().anyMatch(it -> it.location().equals(location));
      for (SkippedCode code : build.skipped()) {
        if (code.file().location().equals(location)) {
          known = true;
          skipped.set(code.first() - 1, code.last(), !code.inControl());
        }
      }
      if (known && never == null) {
        never = skipped;
      } else if (known) {
        Objects.requireNonNull(never).and(skipped);
      }
    }
    return never == null ? new BitSet() : never;
  }

  /** Its lines without comments and white space, whose edits change nothing. */
  private static List<String> code(@Nullable SourceFile file) {
    String text = file == null ? "" : Text.decode(file.bytes());
    String code = Blanks.forComments(text);
    return code.lines().map(line -> line.strip().replaceAll("\\s+", " ")).toList();
  }

  private static @Nullable String place(
      @Nullable SourceFile file, Chunk<String> edited, BitSet never) {
    BitSet lines = never.get(edited.getPosition(), edited.getPosition() + edited.size());
    if (file == null || lines.isEmpty()) {
      return null;
    }
    int first = edited.getPosition() + lines.nextSetBit(0) + 1;
    int last = edited.getPosition() + lines.length();
    return file.name() + ":" + first + (last > first ? "-" + last : "");
  }
}
