package octopus.gen.trusted.read.source;

import java.util.List;

/** Input that is wrong, or that is not understood: the place, the cause and the way out. */
public final class Refusal extends RuntimeException {
  private final transient Position position;
  private final transient List<String> notes;

  /** Each note is one further line for the user. */
  public Refusal(Position position, String cause, String... notes) {
    super(cause);
    this.position = position;
    this.notes = List.of(notes);
  }

  /** The same with one more note. */
  public Refusal noting(String note) {
    String[] more = notes.toArray(new String[notes.size() + 1]);
    more[notes.size()] = note;
    return new Refusal(position, String.valueOf(getMessage()), more);
  }

  public Position position() {
    return position;
  }

  public List<String> notes() {
    return notes;
  }

  /** For valid P4 that has no translation. */
  public static Refusal unsupported(Position position, String construct) {
    return new Refusal(position, construct + " is not supported");
  }
}
