package octopus.gen.trusted.translate.operation;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.StateFact;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;

/** What the translation keeps of a write beside its value, for the target and for the claim. */
final class WriteNotes {
  private final Terms terms;
  private final Memory memory;
  private final Behaviours target;
  private final Conversions conversions;

  WriteNotes(Memory memory, Behaviours target, Conversions conversions) {
    this.terms = memory.terms();
    this.memory = memory;
    this.target = target;
    this.conversions = conversions;
  }

  /** One site of a place has been written. */
  void note(Place place, Place.Site site, Value.Data data) {
    // A stack's next is another element each time.
    if (target.has(Behaviour.MAY_OR_WRITES) && place.nextOf() == null) {
      noteWrites(place, site, data);
    }
    // If a control clears a header by making it valid, nothing comes of filling it in.
    if (site.within() != null && !target.has(Behaviour.SET_VALID_CLEARS)) {
      notePrefills(site.guard(), site.within(), data);
    }
  }

  private void noteWrites(Place place, Place.Site site, Value.Data data) {
    List<CellLayout.Cell> cells = CellLayout.cells(data.type());
    for (int i = 0; i < cells.size(); i++) {
      CellLayout.Cell cell = cells.get(i);
      if (cell.use() == CellLayout.Use.VALUE
          && cell.type().isScalar()
          && !data.cells().get(i + 1).isFalse()
          && !memory.store().isOfFunction((Variable) site.cells().get(i))) {
        memory
            .block()
            .facts
            .add(
                new StateFact.Writes(
                    (Variable) site.cells().get(i),
                    (Variable) site.cells().get(i + 1),
                    Math.max(0, place.low()),
                    Math.max(1, cell.width()),
                    data.cells().get(i) instanceof Constant known && known.isZero()));
      }
    }
  }

  private void notePrefills(Term guard, Place.Within within, Value.Data data) {
    Term invalid = terms.not(memory.read((Variable) within.header().get(0)));
    Term before = memory.read((Variable) within.header().get(1));
    Term prefills = before;
    List<CellLayout.Cell> cells = CellLayout.cells(data.type());
    for (int i = 0; i < cells.size(); i += CellLayout.size(cells.get(i).type())) {
      Term written = data.cells().get(i + CellLayout.size(cells.get(i).type()) - 1);
      Term bit = conversions.bit(terms.and(invalid, written));
      prefills = spliced(terms, prefills, CellLayout.prefill(within.offset() + i), bit);
    }
    memory.write((Variable) within.header().get(1), terms.ite(guard, prefills, before));
  }

  static Term spliced(Terms terms, Term whole, int low, Term part) {
    List<Term> parts = new ArrayList<>(3);
    if (low + part.width() < whole.width()) {
      parts.add(terms.extract(whole, whole.width() - 1, low + part.width()));
    }
    parts.add(part);
    if (low > 0) {
      parts.add(terms.extract(whole, low - 1, 0));
    }
    return terms.concat(parts);
  }
}
