package octopus.gen.trusted.read.source;

import java.util.regex.Pattern;

/** Takes parts out of a text of P4, so that all else keeps its line and column. */
public final class Blanks {
  private static final Pattern COMMENT = Pattern.compile("//.*|/\\*(?s:.*?)\\*/");

  private Blanks() {}

  /** Spaces for all but the line breaks. */
  public static String of(String text) {
    return text.replaceAll("[^\\r\\n]", " ");
  }

  public static String forComments(String text) {
    return COMMENT.matcher(text).replaceAll(comment -> of(comment.group()));
  }
}
