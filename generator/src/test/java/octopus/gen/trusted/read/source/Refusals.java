package octopus.gen.trusted.read.source;

import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.function.Executable;

/** Refusals as text, for assertions. */
public final class Refusals {
  private Refusals() {}

  /** The place and cause of the refusal that the action must end in, and a line for each note. */
  public static String refusalOf(Executable action) {
    Refusal refusal = assertThrows(Refusal.class, action);
    StringBuilder text = new StringBuilder(refusal.position() + ": " + refusal.getMessage());
    refusal.notes().forEach(note -> text.append('\n').append(note));
    return text.toString();
  }
}
