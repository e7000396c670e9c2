package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import octopus.gen.trusted.read.bmv2.Stored.Form;
import org.jspecify.annotations.Nullable;

/**
 * BMv2 forgets the length of a variable field only between packets. An {@code extract_VL} into a
 * header that holds one already counts the old length with the new when it tests whether they fit,
 * and {@code add_header} keeps it. This finds where that can happen. It follows BMv2 for a header
 * that is simply extracted again, and refuses the rest.
 */
final class VarbitReuse {
  private enum Kind {
    /** {@code extract_VL} into one header. */
    EXTRACT,
    /** An extract into a stack's next element, which no other such extract has filled. */
    NEXT,
    /** An extract whose length the header's type gives. */
    SELF_SIZED,
    COPY,
    CLEAR
  }

  /** {@code from} is what a copy is made of. */
  private static final class Use {
    final Kind kind;
    final Stored stored;
    final @Nullable Stored from;
    final JsonPart at;
    final String state;
    final int order;
    boolean fills;
    Set<String> later = Set.of();
    Runnable whenReused = () -> {};

    Use(Kind kind, Stored stored, @Nullable Stored from, JsonPart at, String state, int order) {
      this.kind = kind;
      this.stored = stored;
      this.from = from;
      this.at = at;
      this.state = state;
      this.order = order;
      this.fills = kind != Kind.COPY && kind != Kind.CLEAR;
    }
  }

  /** Every two are compared, and no real parser comes near this many. */
  private static final int MAX_USES = 500;

  private final List<Use> uses = new ArrayList<>();
  private String state = "";

  void enter(String name) {
    state = name;
  }

  /** {@code whenReused} is run for each extract of a header that may be extracted twice. */
  void extracted(Stored header, JsonPart at, Runnable whenReused) {
    add(Kind.EXTRACT, header, null, at).whenReused = whenReused;
  }

  void extractedSelfSized(Stored header, JsonPart at) {
    add(Kind.SELF_SIZED, header, null, at);
  }

  void extractedNext(Stored stack, JsonPart at) {
    add(Kind.NEXT, stack, null, at);
  }

  void copied(Stored to, Stored from, JsonPart at) {
    if (to.hasVarbit() || (to.form == Form.FIELD && to.column().variable)) {
      add(Kind.COPY, to.root(), from.root(), at);
    }
  }

  void cleared(Stored header, JsonPart at) {
    if (header.hasVarbit()) {
      add(Kind.CLEAR, header.root(), null, at);
    }
  }

  private Use add(Kind kind, Stored stored, @Nullable Stored from, JsonPart at) {
    if (uses.size() == MAX_USES) {
      throw at.refusal("more than the limit of " + MAX_USES + " operations have variable lengths");
    }
    Use use = new Use(kind, stored, from, at, state, uses.size());
    uses.add(use);
    return use;
  }

  /** To be called once every state is read, with the states that can come after each. */
  void settle(Function<String, Set<String>> after) {
    for (Use use : uses) {
      use.later = after.apply(use.state);
    }
    findCopiesThatFill();
    Set<Stored> reused = new HashSet<>();
    for (Use use : uses) {
      for (Use fill : use.kind == Kind.COPY ? List.<Use>of() : fillsBefore(use, use.stored)) {
        if (use.kind == Kind.EXTRACT && fill.kind == Kind.EXTRACT) {
          reused.add(use.stored);
        } else if (use.kind != Kind.NEXT || fill.kind != Kind.NEXT) {
          throw use.at.unsupported(
              "this use of '" + use.stored.name + "', which may hold a variable field already,",
              "BMv2 would go on counting the old length; use another header");
        }
      }
    }
    for (Use use : uses) {
      if (reused.contains(use.stored)) {
        use.whenReused.run();
      }
    }
  }

  private void findCopiesThatFill() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Use use : uses) {
        if (!use.fills && use.from != null && !fillsBefore(use, use.from).isEmpty()) {
          use.fills = true;
          changed = true;
        }
      }
    }
  }

  private List<Use> fillsBefore(Use use, Stored stored) {
    List<Use> fills = new ArrayList<>();
    for (Use other : uses) {
      boolean before =
          (other.state.equals(use.state) && other.order < use.order)
              || other.later.contains(use.state);
      if (other.fills && before && overlap(other.stored, stored)) {
        fills.add(other);
      }
    }
    return fills;
  }

  private static boolean overlap(Stored a, Stored b) {
    return a.equals(b) || a.equals(b.root()) || b.equals(a.root());
  }
}
