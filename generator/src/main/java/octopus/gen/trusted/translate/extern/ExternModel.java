package octopus.gen.trusted.translate.extern;

import java.util.List;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** One instance of an extern that has a model. Its state is one variable. */
sealed interface ExternModel permits Checksum, ParserCounter {
  Variable state();

  /** The result of a call, or null, with nothing done, if this call has no model. */
  @Nullable Value call(String method, List<Value> arguments, Position position);
}
