package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/** For each thing that is compared, when some rule lets it differ. */
final class Excuses {

  private final Terms terms;
  private final List<Translated> rules = new ArrayList<>();

  private record Translated(List<String> things, OutputPaths outputs, Term when) {}

  Excuses(Terms terms, List<Rule> given, Lowered left, Lowered right, Conditions conditions) {
    this.terms = terms;
    for (Rule rule : given) {
      OutputPaths outputs = outputs(rule, left, right).existing(rule.position());
      Term when = rule.when() == null ? terms.bool(true) : conditions.ofOutcome(rule.when());
      rules.add(new Translated(rule.things(), outputs, when));
    }
  }

  static OutputPaths outputs(Rule rule, Lowered left, Lowered right) {
    return new OutputPaths(
        rule.things().stream().filter(it -> !Rule.WORDS.contains(it)).toList(), left, right);
  }

  /** For {@link Rule#ACCEPTANCE} and the other words. */
  Term of(String word) {
    return where(rule -> rule.things().contains(word));
  }

  Term of(@Nullable Port left, @Nullable Port right) {
    return where(rule -> rule.outputs().include(left, right));
  }

  Term ofPriority() {
    return where(rule -> rule.outputs().includePriority());
  }

  private Term where(Predicate<Translated> names) {
    List<Term> conditions = new ArrayList<>(0);
    for (Translated rule : rules) {
      if (rule.things().contains(Rule.ALL) || names.test(rule)) {
        conditions.add(rule.when());
      }
    }
    return terms.or(conditions);
  }
}
