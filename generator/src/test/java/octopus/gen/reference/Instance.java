package octopus.gen.reference;

/** A parser, a control or an extern object that has been constructed. */
final class Instance {
  /** Its declaration, which also sees its type arguments. */
  final Scope.Closure closure;

  /** The same with its constructor's arguments, which only its body sees. */
  final Scope.Closure inside;

  /** Its control-plane name below the top parser, with a dot after it unless it is empty. */
  final String prefix;

  /** The ones' complement sum, if it is an {@code InternetChecksum}. */
  Value sum = Value.of(Externs.SUM, 0);

  Instance(Scope.Closure closure, Scope.Closure inside, String prefix) {
    this.inside = inside;
    this.closure = closure;
    this.prefix = prefix;
  }
}
