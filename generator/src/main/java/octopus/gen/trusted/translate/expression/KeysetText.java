package octopus.gen.trusted.translate.expression;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Keyset;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;

/**
 * Writes a case of a {@code select} by its values, so that a rule about it still means the same
 * packets when cases are reordered, and no longer holds when a constant changes.
 *
 * @param index of the case, which stands for a value that is not a constant: {@code case1} is the
 *     first
 */
public record KeysetText(Function<Expression, Value> evaluator, int index) {
  public static final String DEFAULT = "default";

  String of(Keyset keyset) {
    String text = part(keyset);
    return text.matches("[(_, )]*") ? DEFAULT : text;
  }

  private String part(Keyset keyset) {
    if (keyset instanceof Keyset.Value single) {
      Value value = evaluator.apply(single.value());
      boolean coded =
          value instanceof Value.Data data
              && (data.type() == Type.Simple.ERROR
                  || (data.type() instanceof Type.Enumeration kinds && kinds.underlying() == null));
      return coded
              && ((Value.Data) value).term() instanceof Constant code
              && single.value() instanceof Expression.Member member
              && Codes.of(member.name()).equals(code.value())
          ? member.name()
          : text(value);
    } else if (keyset instanceof Keyset.Mask mask) {
      return text(evaluator.apply(mask.value())) + " &&& " + text(evaluator.apply(mask.mask()));
    } else if (keyset instanceof Keyset.Range range) {
      return text(evaluator.apply(range.low())) + " .. " + text(evaluator.apply(range.high()));
    }
    return keyset instanceof Keyset.Product product
        ? tuple(product.elements().stream().map(this::part))
        : "_";
  }

  private String text(Value value) {
    if (value instanceof Value.Int number) {
      return text(number.value());
    } else if (value instanceof Value.ValueSet set) {
      return set.name();
    } else if (value instanceof Value.Listed listed) {
      return tuple(listed.elements().stream().map(this::text));
    } else if (value instanceof Value.Data data
        && data.type().isScalar()
        && !data.cells().isEmpty()
        && data.term() instanceof Constant constant) {
      return data.type() == Type.Simple.BOOL
          ? String.valueOf(constant.isTrue())
          : text(constant.value());
    }
    return "case" + (index + 1);
  }

  private static String text(BigInteger number) {
    String hex = number.toString(16);
    return number.signum() < 0 || number.bitLength() <= Byte.SIZE
        ? number.toString()
        : "0x" + "0".repeat(hex.length() % 2) + hex;
  }

  private static String tuple(Stream<String> parts) {
    List<String> texts = parts.toList();
    return texts.size() == 1 ? texts.get(0) : "(" + String.join(", ", texts) + ")";
  }
}
