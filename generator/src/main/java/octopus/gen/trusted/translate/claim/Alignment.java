package octopus.gen.trusted.translate.claim;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.InputPairing;
import octopus.gen.trusted.translate.port.Port;
import octopus.gen.trusted.translate.port.SetInputs;
import org.jspecify.annotations.Nullable;

/** Finds the inputs that two parsers must share although they do not name them alike. */
public final class Alignment {
  private final Terms terms;
  private final Map<Variable, Term> parameters = new HashMap<>();
  private final Map<String, SetInputs.Key> valueSets = new HashMap<>();

  private Alignment(Terms terms) {
    this.terms = terms;
  }

  /** The right parser, lowered again if it has such inputs. */
  static Lowered of(Terms terms, List<Rename> renames, Lowered left, Lowered right) {
    Alignment alignment = new Alignment(terms);
    Renaming renaming = new Renaming(renames, left, right);
    alignment.pair(renaming.match(left.inputs(), right.inputs()));
    Map<String, String> partners = renaming.valueSets();
    for (SetInputs.Key own : right.valueSets().values()) {
      alignment.pair(partners.get(own.name()), own, left.valueSets());
    }
    return alignment.parameters.isEmpty() && alignment.valueSets.isEmpty()
        ? right
        : right.withInputs(new InputPairing(alignment.parameters, alignment.valueSets));
  }

  /** What the right side reads in place of those of its inputs that it does not share by name. */
  public static Map<Variable, Term> shared(Terms terms, List<Renaming.Match<Port.Input>> matches) {
    Alignment alignment = new Alignment(terms);
    alignment.pair(matches);
    return alignment.parameters;
  }

  private void pair(List<Renaming.Match<Port.Input>> matches) {
    Set<Variable> lefts = new HashSet<>();
    for (Renaming.Match<Port.Input> match : matches) {
      if (match.left() != null) {
        lefts.add(match.left().variable());
      }
    }
    for (Renaming.Match<Port.Input> match : matches) {
      if (match.right() != null) {
        pair(match.left(), match.right(), lefts);
      }
    }
  }

  private void pair(Port.@Nullable Input left, Port.Input right, Set<Variable> lefts) {
    Variable own = right.variable();
    Term shared = own;
    if (left != null && left.kind().equals(right.kind())) {
      shared = left.variable();
    } else if (left != null && Port.isUnsigned(left.kind()) && Port.isUnsigned(right.kind())) {
      // The narrower is the low bits of the wider, which assumes nothing about either.
      int more = own.width() - left.variable().width();
      shared =
          more < 0
              ? terms.resize(left.variable(), own.width(), false)
              : terms.concat(apart(own, more), left.variable());
    } else if (lefts.contains(own)) {
      // On the left its name belongs to a field that it is not paired with.
      shared = apart(own, own.width());
    }
    if (!shared.equals(own)) {
      parameters.put(own, shared);
    }
  }

  private Variable apart(Variable own, int width) {
    return terms.variable(Role.INPUT, "right " + own.name(), width);
  }

  private void pair(@Nullable String partner, SetInputs.Key own, Map<String, SetInputs.Key> lefts) {
    SetInputs.Key left = partner == null ? null : lefts.get(partner);
    if (left == null && lefts.containsKey(own.name())) {
      valueSets.put(own.name(), new SetInputs.Key("right " + own.name(), own.widths()));
    } else if (left != null
        && !(left.name().equals(own.name()) && left.widths().equals(own.widths()))) {
      valueSets.put(own.name(), left);
    }
  }
}
