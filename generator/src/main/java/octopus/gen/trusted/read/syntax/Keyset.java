package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;

/** The left-hand side of a {@code select} case. */
public sealed interface Keyset {
  Position position();

  /** {@code default} or {@code _}. Alone, or alone in a product, it matches any number of keys. */
  record Any(Position position) implements Keyset {}

  /** One value, or the name of a value set. */
  record Value(Position position, Expression value) implements Keyset {}

  /** {@code value &&& mask}. */
  record Mask(Position position, Expression value, Expression mask) implements Keyset {}

  /** {@code low .. high}. */
  record Range(Position position, Expression low, Expression high) implements Keyset {}

  /**
   * {@code (a, b)}. p4c's IR writes {@code {a, b}} in the same way, so that is a product too, and
   * products may nest or have one element.
   */
  record Product(Position position, List<Keyset> elements) implements Keyset {}
}
