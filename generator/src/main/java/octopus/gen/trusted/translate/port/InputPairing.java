package octopus.gen.trusted.translate.port;

import java.util.Map;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;

/**
 * The inputs that a parser reads in place of its own, so as to share them with another.
 *
 * @param parameters by the input that a part of a parameter would have
 * @param valueSets by the name of the parser's own set
 */
public record InputPairing(Map<Variable, Term> parameters, Map<String, SetInputs.Key> valueSets) {
  public static final InputPairing NONE = new InputPairing(Map.of(), Map.of());
}
