package octopus.gen.trusted.translate.block;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.target.Gress;
import octopus.gen.trusted.model.target.Semantics;

/** Collects what no claim about a parser can speak of, for the verdict to list. */
public final class Omissions {
  private final Semantics semantics;
  private final Map<String, Claim.Omission> omissions = new LinkedHashMap<>();

  public Omissions(Semantics semantics) {
    this.semantics = semantics;
  }

  public void leaveOut(String what, String reason) {
    omissions.putIfAbsent(what, new Claim.Omission(what, reason));
  }

  /**
   * Whether an annotation for Tofino's ingress, or for its egress, bears on this parser. One that
   * bears only on a copy of it is left out.
   */
  public boolean obeys(String annotation, boolean forEgress) {
    if (forEgress && semantics.gress() == Gress.BOTH) {
      leaveOut("@" + annotation, "it changes only the egress's copy of the parser");
    }
    return forEgress == (semantics.gress() == Gress.EGRESS);
  }

  public List<Claim.Omission> all() {
    return List.copyOf(omissions.values());
  }
}
