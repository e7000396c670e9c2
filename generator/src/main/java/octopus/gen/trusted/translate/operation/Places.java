package octopus.gen.trusted.translate.operation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.StateFact;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** Narrows places to their parts, and reads and writes them. */
public final class Places {
  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final Behaviours target;
  private final Conversions conversions;
  private final SharedInputs inputs;
  private final WriteNotes notes;

  public Places(
      Memory memory,
      ControlFlow flow,
      Behaviours target,
      Conversions conversions,
      SharedInputs inputs) {
    this.terms = memory.terms();
    this.inputs = inputs;
    this.memory = memory;
    this.flow = flow;
    this.target = target;
    this.conversions = conversions;
    this.notes = new WriteNotes(memory, target, conversions);
  }

  /** A place, or typed data seen as one; otherwise null. */
  public @Nullable Place of(Value value) {
    if (value instanceof Value.Data data) {
      return Place.of(terms, data.type(), data.type().toString(), Place.Access.VALUE, data.cells());
    }
    return value instanceof Place place ? place : null;
  }

  public static Place writable(Value value, Position position) {
    if (value instanceof Place place && place.access() == Place.Access.WRITE) {
      return place;
    }
    if (value instanceof Place place && place.access() == Place.Access.LAST) {
      throw new Refusal(
          position,
          "a stack's 'last' cannot be written",
          "write the element by its index, as in stack[stack.lastIndex]");
    }
    throw new Refusal(
        position, "this cannot be written: it is not a variable, or it is an 'in' parameter");
  }

  public Place field(Place whole, Type.Field field) {
    boolean union = whole.type().is(Type.Kind.UNION);
    List<Place.Site> sites = new ArrayList<>(whole.sites().size());
    for (Place.Site site : whole.sites()) {
      List<Term> rivals = List.of();
      if (union) {
        rivals = new ArrayList<>();
        for (Type.Field member : ((Type.Aggregate) whole.type()).fields()) {
          if (member.offset() != field.offset()) {
            rivals.add(site.cells().get(member.offset()));
          }
        }
      }
      sites.add(
          new Place.Site(
              site.guard(),
              cells(site, field.offset(), field.type()),
              rivals,
              within(whole, site, field.offset())));
    }
    return new Place(
        field.type(),
        whole.path() + "." + field.name(),
        whole.access(),
        sites,
        whole.total(),
        Place.WHOLE,
        union ? whole.nextOf() : null);
  }

  /**
   * A field as the source names it. Vitis Net P4 has {@code parsed_bytes} follow the cursor in one
   * edition, and sets it when the parse ends in another, so an input says what a parser reads.
   */
  public Value member(Place whole, Type.Field field) {
    Place place = field(whole, field);
    if (!field.name().equals("parsed_bytes")
        || !whole.type().toString().equals("standard_metadata_t")
        || !(field.type() instanceof Type.Bits bits)
        || bits.width() == 0
        || whole.access() == Place.Access.VALUE
        || flow.inControl()) {
      return place;
    }
    flow.settle();
    Term offset = memory.read(memory.store().offset);
    Term bytes = terms.resize(terms.extract(offset, offset.width() - 1, 3), bits.width(), false);
    Term follows = inputs.ofTarget("parsed_bytes.follows", Type.Simple.BOOL);
    return conversions.scalar(bits, terms.ite(follows, bytes, read(place).term()));
  }

  private static List<Term> cells(Place.Site site, int offset, Type type) {
    return site.cells().subList(offset, offset + CellLayout.size(type));
  }

  private static Place.@Nullable Within within(Place whole, Place.Site site, int offset) {
    if (whole.type().is(Type.Kind.HEADER)) {
      return new Place.Within(site.cells(), offset);
    }
    Place.Within outer = site.within();
    return outer == null ? null : new Place.Within(outer.header(), outer.offset() + offset);
  }

  /** The element at an index that is in range. */
  public Place element(Place array, int index) {
    List<Term> guards = new ArrayList<>(Collections.nCopies(index, terms.bool(false)));
    guards.add(terms.bool(true));
    return element(array, guards, "[" + index + "]", true, null);
  }

  /** The same, where the source gives the index. */
  public Place named(Place array, int index) {
    if (((Type.Array) array.type()).isStack()
        && array.isPlain()
        && array.access() != Place.Access.VALUE) {
      memory.block().facts.add(new StateFact.Names(firstCell(array), index));
    }
    return element(array, index);
  }

  /** The validity of a plain header, or the next index of a plain stack. */
  public static Variable firstCell(Place place) {
    return (Variable) place.sites().get(0).cells().get(0);
  }

  /** An element that is not there, of which only the type is of use. */
  public Place absentElement(Place array) {
    return element(array, List.of(), "[...]", false, null);
  }

  /** The element at a computed index, which may be out of range. */
  public Place element(Place array, Term index, Type.Bits type) {
    int size = ((Type.Array) array.type()).size();
    int magnitude = type.width() - (type.signed() ? 1 : 0);
    int reach = magnitude < Integer.SIZE - 1 ? Math.min(size, 1 << magnitude) : size;
    Term bound = terms.constant(type.width(), reach);
    boolean total =
        (!type.signed() && BigInteger.valueOf(reach).bitLength() > type.width())
            || terms.binary(Operator.BVULT, index, bound).isTrue();
    return element(array, equalities(index, 0, reach), "[...]", total, null);
  }

  private List<Term> equalities(Term index, int first, int count) {
    List<Term> guards = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      guards.add(terms.equal(index, terms.constant(index.width(), first + (long) i)));
    }
    return guards;
  }

  private Place element(
      Place array, List<Term> guards, String ending, boolean total, @Nullable Place nextOf) {
    Type.Array type = (Type.Array) array.type();
    List<Place.Site> sites = new ArrayList<>();
    for (Place.Site site : array.sites()) {
      for (int i = 0; i < guards.size(); i++) {
        if (!guards.get(i).isFalse()) {
          int offset = CellLayout.offset(type, i);
          List<Term> cells = cells(site, offset, type.element());
          sites.add(
              new Place.Site(
                  terms.and(site.guard(), guards.get(i)),
                  cells,
                  List.of(),
                  within(array, site, offset)));
        }
      }
    }
    return new Place(
        type.element(),
        array.path() + ending,
        array.access(),
        sites,
        total && array.total() && !sites.isEmpty(),
        Place.WHOLE,
        nextOf);
  }

  /** {@code stack.next}, after rejecting if the stack is full. */
  public Place next(Place stack) {
    int size = ((Type.Array) stack.type()).size();
    Term index = checkedIndex(stack, true);
    return element(stack, equalities(index, 0, size), ".next", true, stack);
  }

  /** {@code stack.last}, after rejecting if the stack is empty. P4 does not let it be written. */
  public Place last(Place stack) {
    int size = ((Type.Array) stack.type()).size();
    Term index = checkedIndex(stack, false);
    Place last = element(stack, equalities(index, 1, size), ".last", true, null);
    return last.access() == Place.Access.WRITE ? last.with(Place.Access.LAST) : last;
  }

  private Term checkedIndex(Place stack, boolean next) {
    int size = ((Type.Array) stack.type()).size();
    Term index = nextIndex(stack);
    if (!(index instanceof Constant) && stack.access() != Place.Access.VALUE) {
      flow.settle();
      index = nextIndex(stack);
    }
    Term bad = terms.equal(index, terms.constant(index.width(), next ? size : 0));
    if (index instanceof Variable && stack.isPlain() && stack.access() != Place.Access.VALUE) {
      memory.block().facts.add(new StateFact.Checks(firstCell(stack), size, next));
    }
    flow.require(terms.not(bad), "StackOutOfBounds");
    return index;
  }

  public Term nextIndex(Place stack) {
    return cell(stack, 0, CellLayout.indexWidth((Type.Array) stack.type()));
  }

  public void setNextIndex(Place stack, Term index) {
    for (Place.Site site : stack.sites()) {
      write(site.guard(), site.cells().get(0), index);
    }
  }

  /** Some bits of a bit-string, as a {@code bit<width>}. */
  public static Place slice(Place whole, int low, int width) {
    return new Place(
        new Type.Bits(width, false),
        whole.path() + "[" + (low + width - 1) + ":" + low + "]",
        whole.access(),
        whole.sites(),
        whole.total(),
        Math.max(whole.low(), 0) + low,
        null);
  }

  public Term isValid(Place header) {
    return cell(header, 0, Term.BOOLEAN);
  }

  /** {@code header.setValid()}, which clears the fields of an invalid header on some targets. */
  public void setValid(Place header) {
    List<CellLayout.Cell> cells = CellLayout.cells(header.type());
    for (Place.Site site : header.sites()) {
      Term invalid =
          terms.and(site.guard(), terms.not(memory.read((Variable) site.cells().get(0))));
      Term cleared = invalid.isFalse() ? invalid : terms.and(invalid, clears());
      for (int i = 0; i < cells.size() && !cleared.isFalse(); i++) {
        CellLayout.Use use = cells.get(i).use();
        if (use == CellLayout.Use.VALUE || use == CellLayout.Use.LENGTH) {
          write(cleared, site.cells().get(i), terms.constant(cells.get(i).width(), 0));
        }
      }
    }
    setValidity(header, true);
  }

  private Term clears() {
    boolean clears = target.has(Behaviour.SET_VALID_CLEARS);
    return clears || target.has(Behaviour.SET_VALID_KEEPS)
        ? terms.bool(clears)
        : inputs.setValidClears();
  }

  public void setInvalid(Place header) {
    setValidity(header, false);
  }

  /** Either way, the other members of a union become invalid. */
  private void setValidity(Place header, boolean valid) {
    for (Place.Site site : header.sites()) {
      write(site.guard(), site.cells().get(0), terms.bool(valid));
      invalidateRivals(site);
    }
  }

  /** Uninitialises a variable that nothing has touched: its open values are the initial store's. */
  public void clear(Place variable) {
    List<CellLayout.Cell> cells = CellLayout.cells(variable.type());
    for (int i = 0; i < cells.size(); i++) {
      if (!conversions.isOpen(cells.get(i))) {
        memory.write(
            (Variable) variable.sites().get(0).cells().get(i),
            conversions.unwritten(cells.get(i), variable.path()));
      }
    }
  }

  /** Uninitialises a variable that may have been used before. */
  public void reset(Place variable) {
    Value.Data fresh = conversions.uninitialised(variable.type(), variable.path());
    boolean keeps = target.has(Behaviour.STALE_HEADERS) && variable.isPlain();
    write(variable, keeps ? StaleHeaders.kept(memory, variable, fresh) : fresh);
  }

  /** The value of whatever an expression gave. */
  public Value load(Value value) {
    return value instanceof Place place ? read(place) : value;
  }

  public Value.Data read(Place place) {
    Type type = place.type();
    if (place.low() != Place.WHOLE) {
      return conversions.scalar(type, cell(place, 0, CellLayout.width(type)));
    }
    List<Term> cells = new ArrayList<>(CellLayout.size(type));
    if (place.total()) {
      for (int i = 0; i < CellLayout.size(type); i++) {
        cells.add(cell(place, i, place.sites().get(0).cells().get(i).width()));
      }
    } else {
      for (CellLayout.Cell cell : CellLayout.cells(type)) {
        cells.add(
            cell.use() == CellLayout.Use.PREFILLS
                ? cell(place, cells.size(), place.sites().size(), conversions.written(cell))
                : cell(place, cells.size(), cell.width()));
      }
    }
    return new Value.Data(type, cells);
  }

  /** Out of range, anything can be read, validity included. */
  private Term cell(Place place, int index, int width) {
    int count = place.sites().size();
    return place.total()
        ? cell(place, index, count - 1, cell(place, place.sites().get(count - 1), index))
        : cell(
            place,
            index,
            count,
            memory.choose(width, place.path() + " with an index out of range"));
  }

  /** The cell of whichever of the first {@code count} sites is meant. */
  private Term cell(Place place, int index, int count, Term otherwise) {
    List<Place.Site> sites = place.sites();
    Term value = otherwise;
    for (int i = count - 1; i >= 0; i--) {
      value = terms.ite(sites.get(i).guard(), cell(place, sites.get(i), index), value);
    }
    return value;
  }

  private Term cell(Place place, Place.Site site, int index) {
    Term cell = site.cells().get(index);
    Term value = place.access() == Place.Access.VALUE ? cell : memory.read((Variable) cell);
    return place.low() == Place.WHOLE
        ? value
        : terms.extract(value, place.low() + CellLayout.width(place.type()) - 1, place.low());
  }

  /** Writes data of the place's type. Out of range, nothing happens. */
  public void write(Place place, Value.Data data) {
    for (Place.Site site : place.sites()) {
      if (place.low() == Place.WHOLE) {
        for (int i = 0; i < data.cells().size(); i++) {
          write(site.guard(), site.cells().get(i), data.cells().get(i));
        }
        invalidateRivals(site);
      } else {
        Term whole = site.cells().get(0);
        write(
            site.guard(),
            whole,
            WriteNotes.spliced(terms, memory.read((Variable) whole), place.low(), data.term()));
        write(site.guard(), site.cells().get(1), terms.bool(true));
      }
      notes.note(place, site, data);
    }
  }

  private void invalidateRivals(Place.Site site) {
    for (Term rival : site.rivals()) {
      write(site.guard(), rival, terms.bool(false));
    }
  }

  private void write(Term guard, Term cell, Term value) {
    Variable variable = (Variable) cell;
    memory.write(variable, guard.isTrue() ? value : terms.ite(guard, value, memory.read(variable)));
  }
}
