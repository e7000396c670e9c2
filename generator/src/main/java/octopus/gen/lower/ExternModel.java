package octopus.gen.lower;

import java.util.List;
import octopus.gen.source.Position;
import octopus.gen.syntax.Declaration;
import octopus.gen.term.Variable;
import org.jspecify.annotations.Nullable;

/** What the methods of an extern do to its state, which is one variable. */
sealed interface ExternModel permits Checksum, ParserCounter {
  /** Null for an extern that has no model. */
  static @Nullable ExternModel of(Declaration.Extern extern, Translation translation) {
    // PSA's Checksum<W> takes any algorithm, and is not TNA's Checksum.
    return switch (extern.typeParameters().isEmpty() ? extern.name() : "") {
      case "InternetChecksum" -> new Checksum(translation, true);
      case "Checksum" -> new Checksum(translation, false);
      case "ParserCounter" -> new ParserCounter(translation);
      default -> null;
    };
  }

  int width();

  /** Otherwise the state is uninitialised until a method sets it. */
  boolean beginsAtZero();

  /** The result of a call, or null, with nothing done, if this call has no model. */
  @Nullable Value call(Variable state, String method, List<Value> arguments, Position position);
}
