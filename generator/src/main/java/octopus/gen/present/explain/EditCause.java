package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.source.Edit;
import octopus.gen.present.source.SourceEdits;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.trace.Hop;
import octopus.gen.present.trace.Span;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.trace.Write;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * Names the edit behind a difference. It takes the backward slice of what differs, keeps the steps
 * that the other run does not share, and asks of each, earliest first, whether its text or a
 * declaration that it uses was edited.
 */
final class EditCause {
  /**
   * With edits in more places than this, a state was rewritten, and an edit is more likely harmless
   * than not.
   */
  private static final int FEW = 3;

  /** A step of one run that may be at fault. */
  private record Suspect(Side side, Position position, int hop) {}

  private final ComparedRuns runs;
  private final SourceEdits sources;
  private final List<Suspect> suspects = new ArrayList<>();

  private EditCause(ComparedRuns runs) {
    this.runs = runs;
    this.sources = runs.sources();
  }

  /** The cause that the runs alone gave, or an edit if that does not name it. */
  static @Nullable Cause orElse(@Nullable Cause ofRuns, ComparedRuns runs) {
    EditCause it = new EditCause(runs);
    for (Side side : Side.values()) {
      it.addSuspects(runs.trace(side));
    }
    it.suspects.sort(
        Comparator.comparingInt(Suspect::hop)
            .thenComparingInt(suspect -> suspect.position().line()));
    Edit first = null;
    for (Suspect suspect : it.suspects) {
      Edit edit = it.sources.editAt(suspect.side(), suspect.position());
      if (edit != null && !edit.ofDeclaration() && ofRuns != null && names(ofRuns, edit)) {
        return ofRuns;
      }
      if (first == null && edit != null && (edit.ofDeclaration() || it.isVersion(suspect))) {
        first = edit;
      }
    }
    return first == null ? ofRuns : cause(first, ofRuns == null ? List.of() : ofRuns.bits());
  }

  static Cause cause(Edit edit, List<Span.Field> bits) {
    return new Cause(
        edit.ofDeclaration() ? Cause.Kind.DECLARATION : Cause.Kind.EDIT,
        edit.ofDeclaration() ? List.of() : bits,
        List.of(turn(edit.left())),
        List.of(turn(edit.right())));
  }

  private static Turn turn(Edit.Version it) {
    return new Turn(it.subject(), it.position(), it.phrase(), List.of());
  }

  private static boolean names(Cause cause, Edit edit) {
    return names(cause.left(), edit.left()) && names(cause.right(), edit.right());
  }

  private static boolean names(List<Turn> turns, Edit.Version version) {
    Position edited = version.position();
    return !version.present()
        || turns.stream()
            .map(Turn::position)
            .anyMatch(at -> at.line() == edited.line() && at.file().equals(edited.file()));
  }

  /**
   * Whether one parser looks like a version of the other, and not like a refactoring: the runs go
   * through the same states up to a step, and after it at most one has states of its own.
   */
  private boolean isVersion(Suspect suspect) {
    List<Hop> left = runs.left().hops();
    List<Hop> right = runs.right().hops();
    for (int i = 0; i <= suspect.hop(); i++) {
      if (i >= left.size()
          || i >= right.size()
          || !left.get(i).state().equals(right.get(i).state())) {
        return false;
      }
    }
    return sources.edits(suspect.side(), suspect.position()) <= FEW
        && !(visitsOwnState(runs.left()) && visitsOwnState(runs.right()));
  }

  private boolean visitsOwnState(Trace trace) {
    return trace.hops().stream().anyMatch(hop -> !runs.other(trace).names().hasState(hop.state()));
  }

  private void addSuspects(Trace trace) {
    Trace other = runs.other(trace);
    List<Write> seeds = new ArrayList<>(runs.mismatches().lastWrites(trace.side()));
    for (Event event : runs.parting().of(trace.side())) {
      add(trace, event);
      if (event instanceof Decision decision) {
        seeds.addAll(trace.sources(decision));
      }
    }
    addFirstOwnRead(trace, other, seeds);
    Set<List<Object>> theirs = new HashSet<>();
    other.store().history().forEach(write -> theirs.add(effect(write)));
    for (Write write :
        Reachable.from(seeds, it -> theirs.contains(effect(it)) ? List.of() : it.sources())) {
      if (write.kind() != Write.Kind.SET_UP && !theirs.contains(effect(write))) {
        suspects.add(new Suspect(trace.side(), write.position(), write.hop()));
      }
    }
  }

  /** The first read that the other run does not make of the same bits, and what sized it. */
  private void addFirstOwnRead(Trace trace, Trace other, List<Write> seeds) {
    List<Read> ours = trace.reads();
    List<Read> theirs = other.reads();
    int i = 0;
    while (i < ours.size() && i < theirs.size() && ours.get(i).isLike(theirs.get(i))) {
      i++;
    }
    if (i < ours.size() && runs.mismatches().horizon().admits(trace.side(), ours.get(i))) {
      Read read = ours.get(i);
      add(trace, read);
      for (Write write : trace.store().history()) {
        if (write.hop() == read.hop() && write.position().equals(read.position())) {
          seeds.add(write);
        }
      }
    }
  }

  private void add(Trace trace, Event event) {
    suspects.add(new Suspect(trace.side(), event.position(), event.hop()));
  }

  /** Equal for writes of the two runs that put the same bits in variables of one name. */
  private static List<Object> effect(Write write) {
    return List.of(write.subject(), write.symbolic());
  }
}
