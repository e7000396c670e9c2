package octopus.gen.trusted.model.target;

import org.jspecify.annotations.Nullable;

/**
 * What one side's program is taken to mean.
 *
 * @param target null for what the specification says
 * @param uninitialisedZero whether what was never written, user metadata included, is zero
 * @param fromWire whether the packet is a frame, before which the target puts bytes of its own
 * @param rejectEndlessLoops whether a run that would never end rejects with ParserTimeout; if not,
 *     a parser that has one is refused
 * @param flexibleByName whether {@code @flexible} fields are values that both sides share
 * @param gress that of the parser which is being translated
 */
public record Semantics(
    @Nullable Target target,
    boolean uninitialisedZero,
    boolean fromWire,
    boolean rejectEndlessLoops,
    boolean flexibleByName,
    Gress gress) {

  /** With no target and no option. */
  public static final Semantics PORTABLE = new Semantics(null, false, false, false);

  public Semantics {
    uninitialisedZero |= Behaviours.of(target).has(Behaviour.ZEROES_UNINITIALISED);
  }

  /** The same options, given with no target, for a program that is built for one. */
  public Semantics builtFor(@Nullable Target built) {
    return new Semantics(
        built, uninitialisedZero, fromWire, rejectEndlessLoops, flexibleByName, gress);
  }

  /** For a whole program, whose headers are read as they are declared. */
  public Semantics(
      @Nullable Target target,
      boolean uninitialisedZero,
      boolean fromWire,
      boolean rejectEndlessLoops) {
    this(target, uninitialisedZero, fromWire, rejectEndlessLoops, false, Gress.BOTH);
  }

  /** For one of its parsers. */
  public Semantics in(Gress side) {
    return new Semantics(
        target, uninitialisedZero, fromWire, rejectEndlessLoops, flexibleByName, side);
  }

  /** Only a target that lays flexible fields out as it likes lets them go by name. */
  public boolean sharesFlexible() {
    return flexibleByName && behaviours().has(Behaviour.FLEXIBLE_LAYOUT);
  }

  public Behaviours behaviours() {
    return Behaviours.of(target);
  }

  /** With no target, and no option but this one. */
  public static Semantics portable(boolean uninitialisedZero) {
    return new Semantics(null, uninitialisedZero, false, false);
  }
}
