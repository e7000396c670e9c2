package octopus.gen.trusted.model.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Simplifies cutting and joining. A concatenation is flat, with neighbours merged where they can
 * be, so the same bits cut differently come out as the same term.
 */
final class SliceRules {
  private final Terms terms;
  private final Table table;

  SliceRules(Terms terms, Table table) {
    this.terms = terms;
    this.table = table;
  }

  Term concat(List<Term> parts) {
    List<Term> merged = new ArrayList<>(parts.size());
    int width = 0;
    for (Term whole : parts) {
      if (whole.width() == Term.BOOLEAN) {
        throw new IllegalArgumentException("a formula is not a bit-vector");
      }
      width += whole.width();
      for (Term part : Slice.parts(whole)) {
        Term both = merged.isEmpty() ? null : merge(merged.get(merged.size() - 1), part);
        if (both == null) {
          merged.add(part);
        } else {
          merged.set(merged.size() - 1, both);
        }
      }
    }
    return merged.size() == 1
        ? merged.get(0)
        : table.application(Operator.CONCAT, width, 0, merged);
  }

  private @Nullable Term merge(Term high, Term low) {
    int width = high.width() + low.width();
    if (high instanceof Constant a && low instanceof Constant b) {
      return terms.constant(width, a.value().shiftLeft(b.width()).or(b.value()));
    }
    if (high.is(Operator.BVNOT) && low.is(Operator.BVNOT)) {
      Term both = merge(high.operand(0), low.operand(0));
      return both == null ? null : terms.bvnot(both);
    }
    Slice upper = Slice.of(high);
    Slice lower = Slice.of(low);
    return upper.base().equals(lower.base()) && upper.low() == lower.end()
        ? extract(lower.base(), lower.low(), width)
        : null;
  }

  Term extract(Term term, int low, int width) {
    if (width == term.width()) {
      return term;
    }
    if (term instanceof Constant constant) {
      return terms.constant(width, constant.value().shiftRight(low));
    }
    if (term instanceof Application application) {
      Term first = term.operand(0);
      if (term.is(Operator.EXTRACT)) {
        return extract(first, application.low() + low, width);
      }
      if (term.is(Operator.CONCAT)) {
        return extractFromParts(term, low, low + width);
      }
      if (term.is(Operator.BVNOT)) {
        return terms.bvnot(extract(first, low, width));
      }
      if (low == 0 && isWidenedSum(term, width)) {
        return terms.binary(
            application.operator(), extract(first, 0, width), extract(term.operand(1), 0, width));
      }
      if (term.is(Operator.SIGN_EXTEND) && low + width <= first.width()) {
        return extract(first, low, width);
      }
    }
    return table.application(Operator.EXTRACT, width, low, List.of(term));
  }

  /** Whether a sum or a difference is of operands that are constant above their low bits. */
  private boolean isWidenedSum(Term term, int bits) {
    int above = term.width() - bits;
    return (term.is(Operator.BVADD) || term.is(Operator.BVSUB))
        && extract(term.operand(0), bits, above) instanceof Constant
        && extract(term.operand(1), bits, above) instanceof Constant;
  }

  private Term extractFromParts(Term joined, int low, int end) {
    List<Term> pieces = new ArrayList<>();
    int top = joined.width();
    for (Term part : joined.operands()) {
      int bottom = top - part.width();
      int from = Math.max(low, bottom);
      int to = Math.min(end, top);
      if (from < to) {
        pieces.add(extract(part, from - bottom, to - from));
      }
      top = bottom;
    }
    return concat(pieces);
  }

  Term signExtend(Term term, int width) {
    if (Slice.parts(term).get(0) instanceof Constant top) {
      BigInteger value = Values.signed(top.value(), top.width());
      return concat(
          List.of(terms.constant(width - term.width(), value.min(BigInteger.ZERO).signum()), term));
    }
    return table.application(Operator.SIGN_EXTEND, width, 0, List.of(term));
  }
}
