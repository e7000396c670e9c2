package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.bmv2.HeaderType.Column;
import octopus.gen.trusted.read.bmv2.SourceNames.Site;
import octopus.gen.trusted.read.bmv2.Stored.Form;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Shape;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** Puts what BMv2 stores into the parameters and the locals of one P4 parser. */
final class Storage {
  /** The names of the parameters, by position. */
  static final List<String> PARAMETERS =
      List.of(TreeMaker.PACKET, "hdr", "meta", Architecture.STANDARD);

  /** One operation on a stack uses every field in it, so a short file could ask for any number. */
  private static final int MAX_USES = 500_000;

  /**
   * A field.
   *
   * @param root what it is part of
   * @param bool whether it is declared as a {@code bool}
   * @param shown for an error or a plain enum, which is kept as a number in a local
   */
  record Slot(Stored root, Column column, Expression place, boolean bool, @Nullable Shown shown) {}

  /** The output that shows a number as the member that it stands for. */
  record Shown(Expression place, Numbering numbering) {}

  private final TreeMaker p4;
  private final String parser;
  private final Sharing sharing;
  private final TypeSet types;
  private final Identifiers names;
  private final List<StructTree> parameters = new ArrayList<>();
  private final Map<Stored, Site> sites;
  private final Map<Stored, Expression> places = new HashMap<>();
  private final Map<Stored, Slot> slots = new HashMap<>();
  private final Map<Stored, Expression> lengths = new HashMap<>();
  private final Map<String, Expression> checksums = new HashMap<>();

  /** The annotations of each field of user metadata, which say whether it is an input. */
  private final Map<Stored, List<Annotation>> annotations = new HashMap<>();

  private final List<Declaration> locals = new ArrayList<>();
  private final List<Statement> entry = new ArrayList<>();
  private int uses;

  /**
   * Places the outputs.
   *
   * @param names those in the parser's scope
   * @param source the source's parameters; none if there is no source
   */
  Storage(
      TreeMaker p4,
      String parser,
      List<Stored> roots,
      Sharing sharing,
      TypeSet types,
      Identifiers names,
      List<Shape> source) {
    this.p4 = p4;
    this.parser = parser;
    this.sharing = sharing;
    this.types = types;
    this.names = names;
    List<Stored> candidates = new ArrayList<>();
    for (Stored root : roots) {
      if (!sharing.isLocal(root) || sharing.isDoubtful(root)) {
        candidates.add(root);
      }
    }
    this.sites = SourceNames.ofOutputs(candidates, Architecture.metadataOf(parser), source);
    for (int i = 0; i < PARAMETERS.size(); i++) {
      parameters.add(new StructTree(false));
    }
    // The source's names come first, so that none of them is taken by something else.
    for (Map.Entry<Stored, Site> output : sites.entrySet()) {
      if (output.getValue().source() != null) {
        addOutput(output.getKey(), output.getValue(), true);
      }
    }
    for (Map.Entry<Stored, Site> output : sites.entrySet()) {
      Stored root = output.getKey();
      if (output.getValue().source() == null && (source.isEmpty() || !sharing.isLocal(root))) {
        addOutput(root, output.getValue(), !source.isEmpty());
      }
    }
  }

  private void addOutput(Stored root, Site site, boolean facingSource) {
    List<Annotation> notes = new ArrayList<>();
    TypeReference type;
    if (root.form == Form.FIELD) {
      Numbering numbering = types.numbering(root.column(), site.source());
      boolean bool = TypeSet.isBool(root.column(), site.source());
      type = numbering == null ? TypeSet.of(p4, root.column(), bool) : numbering.type(p4);
      annotations.put(root, notes);
    } else {
      type = types.of(root, site.source());
    }
    List<String> path = parameters.get(site.parameter()).add(site.path(), p4.position, notes, type);
    places.put(root, p4.path(p4.name(PARAMETERS.get(site.parameter())), path));
    // Old source keeps its field lists in its controls. Beside it, a field is an input only if it
    // is read, or else each would differ from the source's zero.
    if (site.carried() || (!facingSource && isCarried(root))) {
      makeInput(root);
    }
  }

  private boolean isCarried(Stored field) {
    return sharing.isCarried(field) || Architecture.inheritsMetadata(parser);
  }

  private void makeInput(Stored field) {
    List<Annotation> notes = annotations.get(field);
    if (notes != null && notes.isEmpty()) {
      notes.add(new Annotation("field_list", "0"));
    }
  }

  boolean isOnlyFields(Stored header) {
    return sharing.isOnlyFields(header);
  }

  /** Notes that the parser reads a field. */
  void read(Slot slot) {
    if (isCarried(slot.root())) {
      makeInput(slot.root());
    }
  }

  /** Whether something lies in the parameter that holds the headers. */
  boolean isAmongHeaders(Stored stored) {
    Expression place = places.get(stored.root());
    while (place instanceof Expression.Member member) {
      place = member.target();
    }
    return p4.name(PARAMETERS.get(SourceNames.HEADERS)).equals(place);
  }

  /** A header, a union or a stack. */
  Expression of(Stored stored) {
    Stored parent = stored.parent();
    if (parent == null) {
      return root(stored);
    }
    return parent.form == Form.STACK
        ? p4.index(of(parent), p4.integer(Integer.parseInt(stored.step())))
        : p4.member(of(parent), Identifiers.of(stored.step()));
  }

  private Expression root(Stored root) {
    Expression place = places.get(root);
    if (place == null) {
      Stored parent = root.parent();
      boolean scalar = parent != null && parent.name.equals(Sharing.SCALARS);
      place = local(scalar ? root.step() : root.name, types.of(root, null));
      places.put(root, place);
    }
    return place;
  }

  /** A field of the header or metadata that is at a place. */
  Slot slot(Operands.Located header, Column column) {
    if (++uses > MAX_USES) {
      throw new Refusal(
          p4.position, "fields are used more than the limit of " + MAX_USES + " times");
    }
    Stored stored = header.like();
    if (stored.form == Form.HEADER) {
      TypeSet.Member member = types.member(column);
      Expression place = p4.path(header.place(), member.path());
      return new Slot(stored.root(), column, place, member.bool(), null);
    }
    Stored field = stored.members.get(column.index);
    Slot slot = slots.get(field);
    if (slot == null) {
      slot = slot(field);
      slots.put(field, slot);
    }
    return slot;
  }

  private Slot slot(Stored field) {
    Column column = field.column();
    Site site = sites.get(field);
    Shape source = site == null ? null : site.source();
    Numbering numbering = types.numbering(column, source);
    Expression place = root(field);
    if (site == null || numbering == null) {
      return new Slot(field, column, place, TypeSet.isBool(column, source), null);
    }
    Expression number = local(String.join("_", site.path()), p4.bitsType(32, false));
    if (site.carried() || site.parameter() == SourceNames.ARCHITECTURE || isCarried(field)) {
      entry.add(p4.assign(number, numbering.encode(p4, place)));
    } else {
      // Zero need not be the member that the source starts with: old compilers count from 1.
      entry.add(p4.assign(place, numbering.decode(p4, Unbounded.constant(p4, BigInteger.ZERO))));
    }
    return new Slot(field, column, number, false, new Shown(place, numbering));
  }

  /** A new variable, which is zero when the parser starts. */
  Expression local(String wanted, TypeReference type) {
    String name = names.fresh(wanted);
    locals.add(new Declaration.Variable(p4.position, List.of(), type, name, null));
    return p4.name(name);
  }

  /** The local for the length with which a header was last extracted. */
  Expression heldLength(Stored header) {
    return lengths.computeIfAbsent(
        header, same -> local(header.name + "_length", p4.bitsType(32, false)));
  }

  /** An InternetChecksum, with the source's name for it below the parser. */
  Expression checksum(String instance, JsonPart use) {
    if (Architecture.metadataOf(parser).equals(Architecture.STANDARD)) {
      throw use.unsupported("an InternetChecksum outside PSA and PNA");
    }
    Expression known = checksums.get(instance);
    if (known == null) {
      String name = names.fresh(Identifiers.of(instance.substring(instance.lastIndexOf('.') + 1)));
      List<Annotation> notes =
          List.of(new Annotation("name", instance.substring(instance.indexOf('.') + 1)));
      TypeReference type = p4.type(Architecture.CHECKSUM);
      locals.add(new Declaration.Instantiation(p4.position, notes, type, List.of(), name, false));
      known = p4.name(name);
      checksums.put(instance, known);
    }
    return known;
  }

  /** A new value set, with the {@code @name} by which the two sides share it. */
  Expression valueSet(Position position, String shared, int width, int size) {
    String name = names.fresh(shared.substring(shared.lastIndexOf('.') + 1));
    List<Annotation> notes = List.of(new Annotation("name", shared));
    locals.add(
        new Declaration.ValueSet(
            position, notes, p4.bitsType(width, false), p4.integer(size), name));
    return p4.name(name);
  }

  List<Declaration> locals() {
    return locals;
  }

  /** What must run before the first state. */
  List<Statement> entry() {
    return entry;
  }

  /** Declares the parameters' types. */
  List<Parameter> declareParameters() {
    List<Parameter> declared = new ArrayList<>();
    declared.add(p4.parameter(Parameter.Direction.NONE, p4.type("packet_in"), TreeMaker.PACKET));
    boolean standard = Architecture.metadataOf(parser).equals(Architecture.STANDARD);
    for (int i = SourceNames.HEADERS; i < PARAMETERS.size(); i++) {
      String name = PARAMETERS.get(i);
      Parameter.Direction direction =
          i == SourceNames.HEADERS
              ? Parameter.Direction.OUT
              : i == SourceNames.METADATA || standard
                  ? Parameter.Direction.INOUT
                  : Parameter.Direction.IN;
      TypeReference type =
          parameters.get(i).declare(p4, Declaration.Aggregate.Kind.STRUCT, name + "_t", types);
      declared.add(p4.parameter(direction, type, name));
    }
    return declared;
  }
}
