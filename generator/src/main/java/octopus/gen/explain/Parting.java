package octopus.gen.explain;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.automaton.Side;
import octopus.gen.explain.Event.Decision;
import octopus.gen.explain.Event.Read;
import octopus.gen.solver.Solver;
import octopus.gen.term.Term;
import octopus.gen.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Finds where two runs part. States cannot be matched, since the parsers may be cut differently, so
 * the runs are lined up by the packet. The last thing that both did alike shows how long they kept
 * in step, and the first oddity after it is the place: a decision that the other side's path does
 * not imply, a header that the other side reads elsewhere, or an end that the other does not share.
 */
final class Parting {
  /** How many decisions of one run are put to the solver. */
  private static final int QUESTIONS = 300;

  /** One side, and the events of it that may be to blame. */
  private final class Course {
    final Trace trace;
    final List<Event> events;
    final Term condition;
    final Set<Term> conjuncts;
    int from;
    int questions;
    List<Event> blamed = List.of();

    Course(Trace trace) {
      this.trace = trace;
      this.events = trace.events();
      this.condition = trace.condition();
      this.conjuncts = new HashSet<>(condition.conjuncts());
    }

    Course other() {
      return this == left ? right : left;
    }

    List<Event> candidates() {
      return events.subList(from, events.size());
    }

    /** Whether a run on the other side's path could go another way here. */
    boolean isOwn(Decision decision) {
      Term own = decision.condition();
      return !other().conjuncts.containsAll(own.conjuncts())
          && questions++ < QUESTIONS
          && solver.satisfiable(terms.and(other().condition, terms.not(own)));
    }
  }

  private final Terms terms;
  private final Solver solver;
  private final Course left;
  private final Course right;

  /**
   * Compares two runs.
   *
   * @param horizon the cursor past which nothing can be the cause
   * @param endsDiffer whether the way in which they end is itself the difference
   */
  Parting(Terms terms, Solver solver, Trace l, Trace r, int horizon, boolean endsDiffer) {
    this.terms = terms;
    this.solver = solver;
    this.left = new Course(l);
    this.right = new Course(r);
    skipCommonReads(horizon);
    skipToCommonDecision(horizon);
    Event leftOddity = oddity(left, horizon, endsDiffer);
    Event rightOddity = oddity(right, horizon, endsDiffer);
    if (leftOddity != null
        && (rightOddity == null || rank(left, leftOddity) <= rank(right, rightOddity))) {
      blame(left, leftOddity);
    } else if (rightOddity != null) {
      blame(right, rightOddity);
    }
  }

  /** What one side does where they part, in order; nothing if they do not. */
  List<Event> of(Side side) {
    return (side == Side.LEFT ? left : right).blamed;
  }

  private void skipCommonReads(int horizon) {
    Map<Integer, Integer> rightReads = new HashMap<>();
    for (int j = 0; j < right.events.size(); j++) {
      if (right.events.get(j) instanceof Read read && read.complete() && read.header() != null) {
        rightReads.put(read.cursor(), j);
      }
    }
    for (int i = 0; i < left.events.size(); i++) {
      if (left.events.get(i) instanceof Read read && read.cursor() <= horizon) {
        Integer j = rightReads.get(read.cursor());
        if (j != null && read.isLike((Read) right.events.get(j))) {
          left.from = i + 1;
          right.from = j + 1;
        }
      }
    }
  }

  /** The decision itself stays a candidate, since the sides may go different ways after it. */
  private void skipToCommonDecision(int horizon) {
    Map<Term, Integer> rightDecisions = new HashMap<>();
    for (int j = right.from; j < right.events.size(); j++) {
      if (right.events.get(j) instanceof Decision decision && !decision.condition().isTrue()) {
        rightDecisions.put(decision.condition(), j);
      }
    }
    for (int i = left.from; i < left.events.size(); i++) {
      if (left.events.get(i) instanceof Decision decision && decision.cursor() <= horizon) {
        Integer j = rightDecisions.get(decision.condition());
        if (j != null && j >= right.from && right.events.get(j).cursor() == decision.cursor()) {
          left.from = i;
          right.from = j;
        }
      }
    }
  }

  private @Nullable Event oddity(Course course, int horizon, boolean endsDiffer) {
    for (Event event : course.candidates()) {
      if (event.cursor() > horizon) {
        return null;
      }
      if (event instanceof Decision decision
          ? course.isOwn(decision)
          : isMisplaced(course, (Read) event)) {
        return event;
      }
    }
    return endsDiffer ? end(course) : null;
  }

  /** A header that both parsers know, and that the other did not read from these bits. */
  private boolean isMisplaced(Course course, Read read) {
    if (read.header() == null || !course.other().trace.names().extracts(read.name())) {
      return false;
    }
    for (Event event : course.other().candidates()) {
      if (event instanceof Read theirs && theirs.isLike(read)) {
        return false;
      }
    }
    return true;
  }

  /** The read that found too few bits, the choice that led to a reject, or the last transition. */
  private static @Nullable Event end(Course course) {
    List<Event> events = course.events;
    for (int i = events.size() - 1; i >= 0; i--) {
      Event event = events.get(i);
      if (event instanceof Read read && !read.complete()) {
        return read;
      }
      if (!course.trace.run().truncated()) {
        if (event instanceof Read || event.hop() < events.get(events.size() - 1).hop()) {
          break;
        }
        if (((Decision) event).isChoice()) {
          return event;
        }
      }
    }
    return events.isEmpty() ? null : events.get(events.size() - 1);
  }

  /** Earlier in the packet comes first, and at one cursor a choice comes before what follows it. */
  private static long rank(Course course, Event event) {
    if (event instanceof Read read) {
      boolean onlyShort = !read.complete() && read.header() == null;
      return 4L * (onlyShort ? course.trace.packet().length() : read.cursor()) + 2;
    }
    return 4L * event.cursor() + (((Decision) event).condition().isTrue() ? 1 : 0);
  }

  private void blame(Course course, Event oddity) {
    Course other = course.other();
    if (oddity instanceof Read read) {
      Read theirs = readPast(other, read.cursor());
      boolean resized = theirs != null && theirs.name().equals(read.name());
      course.blamed = resized ? List.of(read) : withApproach(course, read);
      other.blamed = resized ? List.of(requireNonNull(theirs)) : atCursor(other, read.cursor());
      return;
    }
    Decision decision = (Decision) oddity;
    Decision rival = rival(other, decision);
    course.blamed = List.of(decision);
    other.blamed = rival != null ? List.of(rival) : atCursor(other, decision.cursor());
    if (rival == null && !decision.isChoice()) {
      Read last = readPast(course, decision.cursor() - 1);
      course.blamed = last == null ? course.blamed : List.of(last, decision);
    }
  }

  /** The other side's decision about the same bits, or else its own at the same cursor. */
  private @Nullable Decision rival(Course course, Decision decision) {
    Decision overlapping = null;
    Decision simultaneous = null;
    for (Event event : course.candidates()) {
      if (event instanceof Decision it && it.isChoice()) {
        if (it.overlaps(decision)) {
          if (course.isOwn(it)) {
            return it;
          }
          overlapping = overlapping == null || it.cursor() <= decision.cursor() ? it : overlapping;
        } else if (simultaneous == null && it.cursor() == decision.cursor() && course.isOwn(it)) {
          simultaneous = it;
        }
      }
    }
    return overlapping != null ? overlapping : simultaneous;
  }

  /** What a side is doing when the other is at a cursor: a read that goes past it, or its end. */
  private static List<Event> atCursor(Course course, int cursor) {
    Read read = readPast(course, cursor);
    if (read != null) {
      return read.cursor() < cursor ? List.of(read) : withApproach(course, read);
    }
    Event end = end(course);
    return end == null ? List.of() : List.of(end);
  }

  private static @Nullable Read readPast(Course course, int cursor) {
    for (Event event : course.events) {
      if (event instanceof Read read
          && (read.consumes() || !read.complete())
          && read.end() > cursor) {
        return read;
      }
    }
    return null;
  }

  /** A read, after the choice or else the transition that led to it since the last bit consumed. */
  private static List<Event> withApproach(Course course, Read read) {
    Event transition = null;
    for (int i = course.events.indexOf(read) - 1; i >= 0; i--) {
      Event event = course.events.get(i);
      if (event instanceof Decision decision && event.hop() < read.hop()) {
        if (decision.isChoice()) {
          return List.of(decision, read);
        }
        transition = transition == null ? decision : transition;
      } else if (event instanceof Read earlier && earlier.consumes()) {
        break;
      }
    }
    return transition == null ? List.of(read) : List.of(transition, read);
  }
}
