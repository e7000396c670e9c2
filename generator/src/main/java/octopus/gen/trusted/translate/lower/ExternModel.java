package octopus.gen.trusted.translate.lower;

import java.util.List;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Declaration;
import org.jspecify.annotations.Nullable;

/** One instance of an extern that has a model. Its state is one variable. */
sealed interface ExternModel permits Checksum, ParserCounter {
  /** Null for an extern that has no model. */
  static @Nullable ExternModel of(Value.ExternObject object, Translation translation) {
    Declaration.Extern extern = object.type().declaration();
    String state = object.path() + ".$state";
    // PSA's Checksum<W> takes any algorithm, and is not TNA's Checksum.
    return switch (extern.typeParameters().isEmpty() ? extern.name() : "") {
      case "InternetChecksum" -> new Checksum(translation, state, true);
      case "Checksum" -> new Checksum(translation, state, false);
      case "ParserCounter" -> new ParserCounter(translation, state);
      default -> null;
    };
  }

  Variable state();

  /** The result of a call, or null, with nothing done, if this call has no model. */
  @Nullable Value call(String method, List<Value> arguments, Position position);
}
