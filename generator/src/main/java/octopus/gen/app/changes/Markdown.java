package octopus.gen.app.changes;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.translate.claim.Rule;

/** A list of changes as a short page, for a comment on a pull request or the summary of a job. */
public final class Markdown {
  /** With more changes, only their sentences are given; a comment has at most 65,536 characters. */
  private static final int MOST_DETAILED = 12;

  private static final int MOST_LISTED = 100;

  /** A word that no dialect of Markdown gives a meaning to, with the punctuation around it. */
  private static final Pattern WORD = Pattern.compile("(\\(?)(.*?)([,.;:)]*)", Pattern.DOTALL);

  private static final Pattern PLAIN = Pattern.compile("([A-Za-z0-9]+(['-][A-Za-z]+)?|=)?");

  private final StringBuilder page = new StringBuilder();

  private Markdown() {}

  /**
   * The page in UTF-8.
   *
   * @param noun what an entry is called
   * @param rules the file of rules that the run was given, or a name for one
   */
  public static byte[] of(ChangeList list, String noun, String rules) {
    Markdown it = new Markdown();
    it.paragraph("## Octopus: " + list.headline(noun));
    list.shortfalls.forEach(reason -> it.paragraph("**Incomplete:** " + text(reason) + "."));
    for (int i = 0; i < Math.min(list.entries.size(), MOST_LISTED); i++) {
      it.entry(i + 1, list.entries.get(i), list.entries.size() <= MOST_DETAILED);
    }
    if (list.entries.size() > MOST_LISTED) {
      it.paragraph("The job's log has the other " + (list.entries.size() - MOST_LISTED) + ".");
    }
    if (list.unapproved() > 0) {
      it.paragraph(
          "**To approve:** run the same command with "
              + code("--save " + rules)
              + ", read that file and commit it. With "
              + code("--allow @" + rules)
              + " this run then passes, and any further change fails. Once a rule is merged it is spent, and excuses nothing.");
    }
    list.warnings().forEach(warning -> it.paragraph("**Warning:** " + text(warning)));
    it.folded("What was compared", list.scope());
    if (list.isComplete()) {
      it.paragraph(
          list.confirmed
              ? "Proved, and confirmed by octopus-check."
              : "Proved, and not confirmed by octopus-check.");
    }
    return it.page.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void entry(int number, ChangeList.Entry entry, boolean detailed) {
    List<String> places =
        entry.change().lines().stream()
            .filter(line -> line.position() != null && line.position().line() > 0)
            .sorted(Comparator.comparing(line -> line.side() == Side.LEFT))
            .map(
                line ->
                    (line.side() == Side.LEFT && entry.change().kind() != Rule.Kind.ROUNDTRIP
                            ? "before at "
                            : "at ")
                        + code(Printable.line(Objects.requireNonNull(line.position()))))
            .distinct()
            .toList();
    paragraph(
        "**"
            + number
            + (entry.change().allowed() ? ", allowed" : "")
            + ".** "
            + text(entry.sentence())
            + (places.isEmpty() ? "" : "; " + String.join(", ", places))
            + ".");
    if (detailed) {
      folded("Details", ChangeText.details(entry));
    }
  }

  private void folded(String summary, List<String> lines) {
    String body = lines.stream().map(Printable::of).collect(Collectors.joining("\n"));
    String fence = "`".repeat(Math.max(3, longestRun(body) + 1));
    paragraph(
        "<details><summary>"
            + summary
            + "</summary>\n\n"
            + fence
            + "text\n"
            + body
            + "\n"
            + fence
            + "\n\n</details>");
  }

  private void paragraph(String text) {
    page.append(text).append("\n\n");
  }

  /**
   * A sentence in which each word that is not plain is code, so that no name is markup, a link or a
   * mention.
   */
  private static String text(String sentence) {
    List<String> words = new ArrayList<>();
    for (String word : Printable.of(sentence).split(" ", -1)) {
      Matcher parts = WORD.matcher(word);
      words.add(
          !parts.matches() || PLAIN.matcher(parts.group(2)).matches()
              ? word
              : parts.group(1) + code(parts.group(2)) + parts.group(3));
    }
    return String.join(" ", words);
  }

  private static String code(String text) {
    String shown = Printable.of(text);
    String ticks = "`".repeat(longestRun(shown) + 1);
    String gap = ticks.length() > 1 ? " " : "";
    return ticks + gap + shown + gap + ticks;
  }

  private static int longestRun(String text) {
    return Pattern.compile("`+")
        .matcher(text)
        .results()
        .mapToInt(run -> run.group().length())
        .max()
        .orElse(0);
  }
}
