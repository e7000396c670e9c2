package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Shape;
import octopus.gen.trusted.read.syntax.TypeReference;

/** The numbers that the compiler gave to the errors, or to the members of a plain enum. */
final class Numbering {
  /** The error with which a run ends where BMv2 would stop the whole switch. */
  static final String ABORT = "SwitchAborts";

  /** Stands for any number that the file gives no name. No P4 program can have this name. */
  private static final String UNNAMED = "$unnamed";

  /** {@code error}, or the enum's name in the syntax tree. */
  private final String type;

  private final Map<BigInteger, String> names = new TreeMap<>();
  private boolean unnamed;

  private Numbering(String type) {
    this.type = type;
  }

  static Numbering ofErrors(JsonPart root) {
    Numbering errors = new Numbering("error");
    errors.addAll(root.get("errors").listIfAny());
    return errors;
  }

  /** p4c numbers the members in order, and lists them unless it is an old version. */
  static Numbering ofEnum(JsonPart root, Shape source, String type) {
    Numbering members = new Numbering(type);
    for (JsonPart declared : root.get("enums").listIfAny()) {
      if (declared.get("name").string().equals(source.typeName())) {
        members.addAll(declared.get("entries").list());
        return members;
      }
    }
    for (String member : source.members()) {
      members.names.put(BigInteger.valueOf(members.names.size()), member);
    }
    return members;
  }

  private void addAll(List<JsonPart> entries) {
    Set<String> seen = new HashSet<>();
    for (JsonPart entry : entries) {
      String name = entry.list(2).get(0).string();
      BigInteger number = BigInteger.valueOf(entry.list(2).get(1).number());
      if (!Identifiers.of(name).equals(name) || name.equals(ABORT)) {
        throw entry.unsupported("the name '" + name + "'");
      } else if (!seen.add(name) || names.put(number, name) != null) {
        throw entry.refusal("'" + name + "' or its number " + number + " is declared twice");
      }
    }
  }

  boolean has(BigInteger number) {
    return names.containsKey(number);
  }

  /** The member that a number stands for. */
  Expression decode(TreeMaker p4, Unbounded number) {
    if (!(number.isConstant() && has(number.least))) {
      unnamed = true;
    }
    return decode(p4, number, UNNAMED);
  }

  Expression decode(TreeMaker p4, Unbounded number, String otherwise) {
    if (number.isConstant()) {
      return member(p4, names.getOrDefault(number.least, otherwise));
    }
    Expression member = member(p4, otherwise);
    for (Map.Entry<BigInteger, String> entry : names.entrySet()) {
      Expression equal = number.compare(BinaryOperator.EQUAL, entry.getKey().longValue());
      member = p4.choice(equal, member(p4, entry.getValue()), member);
    }
    return member;
  }

  /** A member's number in 32 bits. Anything else gets the first number that is no member's. */
  Expression encode(TreeMaker p4, Expression member) {
    BigInteger free = BigInteger.ZERO;
    while (has(free)) {
      free = free.add(BigInteger.ONE);
    }
    Expression number = p4.bits(32, free);
    for (Map.Entry<BigInteger, String> entry : names.entrySet()) {
      Expression equal = p4.equal(member, member(p4, entry.getValue()));
      number = p4.choice(equal, p4.bits(32, entry.getKey()), number);
    }
    return number;
  }

  private Expression member(TreeMaker p4, String name) {
    return p4.member(p4.name(type), name);
  }

  TypeReference type(TreeMaker p4) {
    return type.equals("error") ? p4.type(TypeReference.Keyword.ERROR) : p4.type(type);
  }

  /** To be asked for once nothing more is decoded. */
  Declaration declaration(Position position) {
    boolean errors = type.equals("error");
    Set<String> all = new LinkedHashSet<>(errors ? Declaration.Errors.CORE : List.of());
    all.addAll(names.values());
    if (errors) {
      all.add(ABORT);
    }
    if (unnamed || all.isEmpty()) {
      all.add(UNNAMED);
    }
    List<Declaration.Member> members = new ArrayList<>();
    for (String name : all) {
      members.add(new Declaration.Member(position, name, null));
    }
    return errors
        ? new Declaration.Errors(position, members)
        : new Declaration.Enumeration(position, null, type, members);
  }
}
