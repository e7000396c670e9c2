package octopus.gen.trusted.translate.extern;

import octopus.gen.trusted.read.source.Position;

/** The top-level constants by which an architecture's declarations describe its externs. */
public interface ProgramConstants {
  /** The value of one that is a number of bits, or a {@code Refusal}. */
  int width(String name, Position use);
}
