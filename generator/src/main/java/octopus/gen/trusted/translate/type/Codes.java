package octopus.gen.trusted.translate.type;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that stand for errors and for members of plain enums. A number depends on the name
 * alone, so two programs agree on it whatever else they declare, and in whatever order.
 */
public final class Codes {
  public static final int WIDTH = 32;

  private final Map<BigInteger, String> names = new LinkedHashMap<>();
  private final Map<BigInteger, String> errors = new LinkedHashMap<>();

  public Codes(Position program) {
    for (String name : Declaration.Errors.CORE) {
      declareError(name, program);
    }
  }

  public static BigInteger of(String name) {
    int core = Declaration.Errors.CORE.indexOf(name);
    if (core >= 0) {
      return BigInteger.valueOf(core);
    }
    CRC32 crc = new CRC32();
    crc.update(name.getBytes(StandardCharsets.UTF_8));
    return BigInteger.valueOf(crc.getValue());
  }

  public static Term term(Terms terms, String name) {
    return terms.constant(WIDTH, of(name));
  }

  /** The number for a name, which no other name may have. */
  public BigInteger declare(String name, Position position) {
    BigInteger code = of(name);
    String other = names.putIfAbsent(code, name);
    if (other != null && !other.equals(name)) {
      throw new Refusal(
          position,
          "the names '" + other + "' and '" + name + "' get the same number in a certificate",
          "rename one of them");
    }
    return code;
  }

  public void declareError(String name, Position position) {
    errors.put(declare(name, position), name);
  }

  public boolean isError(String name) {
    return name.equals(errors.get(of(name)));
  }

  public Map<BigInteger, String> errors() {
    return Collections.unmodifiableMap(errors);
  }

  /** The name of each value of an error or a plain enum, and null for any other type. */
  public @Nullable Map<BigInteger, String> namesOf(Type type) {
    if (!(type instanceof Type.Enumeration plain && plain.underlying() == null)) {
      return type == Type.Simple.ERROR ? errors() : null;
    }
    Map<BigInteger, String> members = new LinkedHashMap<>();
    for (Map.Entry<String, BigInteger> member : plain.members().entrySet()) {
      members.put(member.getValue(), member.getKey());
    }
    return members;
  }

  /** Every name that has been given a number. */
  public Collection<String> names() {
    return names.values();
  }
}
