package octopus.gen.present.source;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.source.Text;

/** The text at a program's positions. Where it has none to give, the text is empty. */
public final class SourceLines {
  /** A compiler's JSON may be one line, and so may generated P4. */
  private static final int LONGEST = 160;

  /** A file that is packed, is JSON or renumbers its lines does not hold what its positions say. */
  private static final Pattern NOT_AS_SAVED =
      Pattern.compile(
          "\\A\\x1f|\\A\\s*[{\\[]|^[ \\t]*#[ \\t]*(line[ \\t]+)?\\d+[ \\t]*(\"|$)",
          Pattern.MULTILINE);

  private final List<SourceFile> files;
  private final Map<String, List<String>> lines = new HashMap<>();

  public SourceLines(List<SourceFile> files) {
    this.files = files;
  }

  /** The whole line, without its indentation. */
  public String line(Position position) {
    return shortened(raw(position).strip());
  }

  /** What starts at a position, up to one of some characters or the end of the line. */
  String from(Position position, String ends) {
    String line = raw(position);
    int start = Math.min(line.length(), Math.max(0, position.column() - 1));
    int end = start;
    for (int open = 0;
        end < line.length() && (open > 0 || ends.indexOf(line.charAt(end)) < 0);
        end++) {
      open += line.charAt(end) == '(' ? 1 : line.charAt(end) == ')' ? -1 : 0;
    }
    return shortened(
        line.substring(start, end).replaceAll("//.*", "").replaceAll("\\s+", " ").strip());
  }

  private String raw(Position position) {
    List<String> all = lines.computeIfAbsent(position.file(), this::read);
    return position.line() < 1 || position.line() > all.size() ? "" : all.get(position.line() - 1);
  }

  private List<String> read(String name) {
    for (SourceFile file : files) {
      if (file.name().equals(name)) {
        String text = Text.decode(file.bytes());
        return NOT_AS_SAVED.matcher(text).find() ? List.of() : text.lines().toList();
      }
    }
    return List.of();
  }

  static String shortened(String text) {
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "...";
  }
}
