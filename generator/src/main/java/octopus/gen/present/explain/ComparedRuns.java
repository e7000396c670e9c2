package octopus.gen.present.explain;

import java.util.BitSet;
import java.util.List;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Route;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.source.SourceEdits;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.wire.Dissection;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** Both runs of a counterexample, with what differs between them and where they part. */
record ComparedRuns(
    Problem problem,
    SourceEdits sources,
    Counterexample example,
    Dissection dissection,
    Trace left,
    Trace right,
    Mismatches mismatches,
    Parting parting) {

  Trace trace(Side side) {
    return side == Side.LEFT ? left : right;
  }

  Trace other(Trace trace) {
    return trace(trace.side().other());
  }

  Route route(Side side) {
    return Routes.of(trace(side), parting.withContext(side), sources.lines(side));
  }

  /** The first choice at which a side goes its own way, if it makes one there. */
  @Nullable Decision choice(Side side) {
    for (Event event : parting.of(side)) {
      if (event instanceof Decision decision && decision.isChoice()) {
        return decision;
      }
    }
    return null;
  }

  /** That choice or, where the sides part by plain transitions, the transition. */
  @Nullable Decision branch(Side side) {
    return parting.isFork() && parting.of(side).get(0) instanceof Decision it ? it : choice(side);
  }

  /** The bits of the packet that the two paths and the differing values depend on. */
  BitSet matters() {
    BitSet bits = new BitSet();
    for (Trace trace : List.of(left, right)) {
      bits.or(trace.decidingBits());
      for (Term term : mismatches.terms(trace.side())) {
        bits.or(trace.symbols().bits(trace.symbols().substitution().apply(term)));
      }
    }
    return bits;
  }

  /** Equal for two differences that have the same place in the source. */
  String place() {
    return place(Side.LEFT) + "\n" + place(Side.RIGHT);
  }

  /** Where a side turns or, if the paths do not part, where it wrote the first wrong value. */
  private String place(Side side) {
    if (!parting.of(side).isEmpty()) {
      Turn turn = Routes.turn(trace(side), parting.of(side).get(0));
      // p4c's IR has no lines, so there the action tells the cases of one select apart.
      return turn.state() + " " + (turn.position().line() > 0 ? turn.position() : turn.action());
    }
    Output output = mismatches.list().isEmpty() ? null : mismatches.list().get(0).of(side);
    if (output == null) {
      return "";
    }
    Position written = output.written();
    return written == null ? "" : written.line() > 0 ? written.toString() : output.path();
  }
}
