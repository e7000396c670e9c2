package octopus.gen.trusted.translate.extern;

import java.util.List;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** One instance of an extern that has a model. */
sealed interface ExternModel permits InternetChecksum, Checksum, ParserCounter, ParserPriority {
  /** What a call with no model can see and change. */
  List<Variable> state();

  /** The result of a call, or null, with nothing done, if this call has no model. */
  @Nullable Value call(ExternCall call);
}
