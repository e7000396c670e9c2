package octopus.gen.trusted.read.source;

/**
 * A place in something that the user wrote.
 *
 * @param file the name by which messages call the file, or an option such as {@code --require}
 * @param line counted from 1, or 0 where there is none, as in p4c's IR
 * @param column counted from 1, or 0
 */
public record Position(String file, int line, int column) {
  /** The file as a whole. */
  public static Position of(String file) {
    return new Position(file, 0, 0);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line + (column == 0 ? "" : ":" + column);
  }
}
