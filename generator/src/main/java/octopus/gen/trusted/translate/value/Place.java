package octopus.gen.trusted.translate.value;

import java.util.List;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Where a value lies, before it is read or written. A computed index makes that one of several
 * sites, whose guards exclude each other.
 *
 * @param path as the source writes it
 * @param total whether some guard always holds; otherwise an index may be out of range
 * @param low for a slice of a scalar, its lowest bit, and otherwise {@link #WHOLE}
 * @param nextOf the stack whose {@code next} this is, or is a member of
 */
public record Place(
    Type type,
    String path,
    Access access,
    List<Site> sites,
    boolean total,
    int low,
    @Nullable Place nextOf)
    implements Value {

  public static final int WHOLE = -1;

  /** What the cells are. */
  public enum Access {
    /** The cells are the value itself. */
    VALUE,
    /** The cells are variables, which must not be written through this place. */
    READ,
    /** Likewise, since it is a stack's {@code last} or a part of that. */
    LAST,
    /** The cells are variables. */
    WRITE
  }

  /**
   * One of the sites.
   *
   * @param rivals for a member of a union, the validity of each of the other members
   * @param within for a part of a header, where it lies in that
   */
  public record Site(Term guard, List<Term> cells, List<Term> rivals, @Nullable Within within) {}

  /** The cells of a header, and how many of them come before some part of it. */
  public record Within(List<Term> header, int offset) {}

  public static Place of(Terms terms, Type type, String path, Access access, List<Term> cells) {
    Site only = new Site(terms.bool(true), cells, List.of(), null);
    return new Place(type, path, access, List.of(only), true, WHOLE, null);
  }

  /** Whether writing it writes exactly the cells of one site and nothing else. */
  public boolean isPlain() {
    return low == WHOLE
        && sites.size() == 1
        && sites.get(0).guard().isTrue()
        && sites.get(0).rivals().isEmpty();
  }

  public Place with(Access other) {
    return new Place(type, path, other, sites, total, low, null);
  }
}
