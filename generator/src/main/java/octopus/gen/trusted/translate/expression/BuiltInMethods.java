package octopus.gen.trusted.translate.expression;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** The methods that headers, unions and stacks have without any declaration. */
public final class BuiltInMethods {
  private final Terms terms;

  private final Conversions conversions;
  private final Places places;
  private final Constants constants;
  private final Expressions expressions;

  public BuiltInMethods(
      Terms terms,
      Conversions conversions,
      Places places,
      Constants constants,
      Expressions expressions) {
    this.terms = terms;

    this.conversions = conversions;
    this.places = places;
    this.constants = constants;
    this.expressions = expressions;
  }

  public static boolean measures(String name) {
    return switch (name) {
      case "minSizeInBits", "minSizeInBytes", "maxSizeInBits", "maxSizeInBytes" -> true;
      default -> false;
    };
  }

  /** Only the type counts, so the target is not evaluated. */
  public Value measure(Expression.Member method, LexicalScope scope) {
    Position position = method.position();
    Value target = expressions.unevaluated(method.target(), scope);
    Type type = expressions.typeNamed(target, position);
    if (type == null) {
      type = Conversions.typeOf(target, position);
    }
    if (type == null) {
      throw new Refusal(position, target.describe() + " has no size in bits");
    }
    long bits = CellLayout.bits(type, method.name().startsWith("max"), position);
    return new Value.Int(
        BigInteger.valueOf(method.name().endsWith("Bits") ? bits : (bits + 7) / 8));
  }

  /** Null if the target has no such method. */
  public @Nullable Value call(Value target, String name, Expression.Call call, LexicalScope scope) {
    Place place = places.of(target);
    if (place == null) {
      return null;
    }
    Type type = place.type();
    Position position = call.position();
    int given = call.arguments().size();
    if (given == 0 && name.equals("isValid")) {
      return isValid(place);
    } else if (given == 0
        && type.is(Type.Kind.HEADER)
        && (name.equals("setValid") || name.equals("setInvalid"))) {
      Place header = Places.writable(place, position);
      if (name.equals("setValid")) {
        places.setValid(header);
      } else {
        places.setInvalid(header);
      }
      return Value.Word.NOTHING;
    } else if (given == 1
        && type instanceof Type.Array stack
        && stack.isStack()
        && (name.equals("push_front") || name.equals("pop_front"))) {
      Expression argument = call.arguments().get(0).value();
      int count = constants.count(argument, scope, "a count", 0, Integer.MAX_VALUE);
      count = Math.min(count, stack.size());
      shift(Places.writable(place, position), stack, name.equals("push_front") ? count : -count);
      return Value.Word.NOTHING;
    }
    return null;
  }

  private @Nullable Value isValid(Place place) {
    List<Place> headers = headersOf(place);
    if (headers == null) {
      return null;
    }
    List<Term> valid = new ArrayList<>();
    for (Place header : headers) {
      valid.add(places.isValid(header));
    }
    return conversions.bool(terms.or(valid));
  }

  /** A header itself, or the members of a union. */
  private @Nullable List<Place> headersOf(Place place) {
    if (!place.type().is(Type.Kind.UNION)) {
      return place.type().is(Type.Kind.HEADER) ? List.of(place) : null;
    }
    List<Place> members = new ArrayList<>();
    for (Type.Field member : ((Type.Aggregate) place.type()).fields()) {
      members.add(places.field(place, member));
    }
    return members;
  }

  /** Moves the elements and the next index up by {@code distance}, which may be negative. */
  private void shift(Place stack, Type.Array type, int distance) {
    List<Value.Data> before = places.read(stack).parts();
    for (int i = 0; i < type.size(); i++) {
      Place element = places.element(stack, i);
      if (i - distance >= 0 && i - distance < type.size()) {
        places.write(element, before.get(i - distance));
      } else {
        for (Place header : Objects.requireNonNull(headersOf(element))) {
          places.setInvalid(header);
        }
      }
    }
    Term next = places.nextIndex(stack);
    int width = next.width();
    Term moved = terms.binary(Operator.BVADD, next, terms.constant(width, distance));
    int threshold = distance < 0 ? -distance : type.size() - distance;
    Term below = terms.binary(Operator.BVULT, next, terms.constant(width, threshold));
    places.setNextIndex(
        stack,
        distance < 0
            ? terms.ite(below, terms.constant(width, 0), moved)
            : terms.ite(below, moved, terms.constant(width, type.size())));
  }
}
