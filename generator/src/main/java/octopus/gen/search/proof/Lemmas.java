package octopus.gen.search.proof;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;

/** Guesses at what holds at each template. An exploration keeps one only where it can show it. */
public final class Lemmas {
  private final Map<Template, Set<Term>> guesses = new HashMap<>();
  private int size;

  Collection<Term> at(Template template) {
    return guesses.getOrDefault(template, Set.of());
  }

  public void add(Template template, Term lemma) {
    if (!(lemma instanceof Constant)
        && guesses.computeIfAbsent(template, unused -> new LinkedHashSet<>()).add(lemma)) {
      size++;
    }
  }

  int size() {
    return size;
  }
}
