package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.search.changes.ChangeSearch;
import octopus.gen.search.changes.FoundChange;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Ignore;
import octopus.gen.trusted.translate.claim.Rule;

/** An option with its value. */
public record Suggestion(String option, String value) {
  /**
   * The options that settle one difference: the renames, and what its packet still shows with
   * those. An output with no partner is ignored, which keeps the verdict {@code equivalent}. A rule
   * is given only once it is known to excuse the whole of its change, and never for every packet.
   *
   * @param complete whether the claim with all the rules of the search has been proved
   */
  static List<Suggestion> settling(
      Evidence.Counterexample example, ChangeSearch changes, boolean complete) {
    List<Suggestion> options = new ArrayList<>();
    changes.renames().forEach(rename -> options.add(of(rename)));
    for (FoundChange change : changes.changesIn(example)) {
      for (Rule rule : change.rules()) {
        if (change.unpaired().containsAll(rule.things())) {
          rule.things().forEach(path -> options.add(of(new Ignore(path))));
        } else if (complete && !change.everyPacket()) {
          options.add(of(rule));
        }
      }
    }
    return options.stream().distinct().toList();
  }

  public static Suggestion of(Clause clause) {
    return new Suggestion("--" + clause.option(), clause.text());
  }

  /** As it is typed in a POSIX shell. */
  public String quoted() {
    boolean plain =
        value
            .chars()
            .allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || "._=".indexOf(c) >= 0));
    return option + " " + (plain ? value : "'" + value.replace("'", "'\\''") + "'");
  }
}
