package octopus.check.tool;

/** Keeps text from a certificate or a file name from passing for the checker's own. */
final class Text {
  private Text() {}

  /** Escapes whatever could end a line, control a terminal, reorder text or go unseen. */
  static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR,
            Character.SURROGATE,
            Character.PRIVATE_USE,
            Character.UNASSIGNED ->
            safe.append("\\u{").append(Integer.toHexString(c)).append('}');
        default -> safe.appendCodePoint(c);
      }
    }
    return safe.toString();
  }

  /** Quotes a name unless it is a plain path, so that it cannot pass for a part of a formula. */
  static String name(String name) {
    boolean plain = !name.isEmpty();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      plain &= Character.isLetterOrDigit(c) || "_.$#@[]".indexOf(c) >= 0;
    }
    return plain ? name : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** The start of a text that is longer than the limit, marked as cut. */
  static String abbreviate(String text, int limit) {
    return text.length() <= limit ? text : text.substring(0, limit) + " ...";
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
