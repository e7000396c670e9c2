package octopus.gen.present.explain;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Route;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.trace.Fact;
import octopus.gen.present.trace.Hop;
import octopus.gen.present.trace.Span;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** A difference for scripts. The names here are promised, and the manual lists them. */
public record DifferenceJson(
    String summary,
    String packet,
    int bits,
    List<Range> matters,
    @Nullable CauseJson cause,
    RouteJson left,
    RouteJson right,
    List<MismatchJson> outputs,
    List<DependenceJson> dependsOn,
    List<Suggestion> suggestions) {

  public static DifferenceJson of(Explanation it) {
    return new DifferenceJson(
        it.summary(),
        it.packet().hex(),
        it.packet().length(),
        Range.of(it.matters()),
        CauseJson.of(it.cause()),
        RouteJson.of(it.left()),
        RouteJson.of(it.right()),
        it.mismatches().stream().map(MismatchJson::of).toList(),
        it.dependences().stream().map(DependenceJson::of).toList(),
        it.suggestions());
  }

  /** A place in a source, whose two fields stand among those of the object that has it. */
  public record At(String file, int line) {
    static @Nullable At of(@Nullable Position position) {
      return position == null ? null : new At(position.file(), position.line());
    }
  }

  public record Range(int offset, int bits) {
    static List<Range> of(BitSet bits) {
      List<Range> ranges = new ArrayList<>();
      for (int from = bits.nextSetBit(0); from >= 0; ) {
        int to = bits.nextClearBit(from);
        ranges.add(new Range(from, to - from));
        from = bits.nextSetBit(to);
      }
      return ranges;
    }
  }

  public record CauseJson(
      String kind, List<FieldJson> fields, List<TurnJson> left, List<TurnJson> right) {
    static @Nullable CauseJson of(@Nullable Cause it) {
      return it == null
          ? null
          : new CauseJson(
              it.kind().name().toLowerCase(Locale.ROOT),
              it.bits().stream().map(FieldJson::of).toList(),
              it.left().stream().map(TurnJson::of).toList(),
              it.right().stream().map(TurnJson::of).toList());
    }
  }

  public record RouteJson(
      boolean accepted,
      String error,
      int consumed,
      List<HopJson> path,
      List<SpanJson> reads,
      List<TurnJson> parting) {
    static RouteJson of(Route it) {
      return new RouteJson(
          it.accepted(),
          it.error(),
          it.consumed(),
          it.hops().stream().map(HopJson::of).toList(),
          it.spans().stream().map(SpanJson::of).toList(),
          it.turns().stream().map(TurnJson::of).toList());
    }
  }

  public record HopJson(String state, @JsonUnwrapped @Nullable At at, int offset) {
    static HopJson of(Hop it) {
      return new HopJson(it.state(), At.of(it.position()), it.offset());
    }
  }

  public record SpanJson(
      String name,
      @JsonUnwrapped @Nullable At at,
      int offset,
      int bits,
      boolean consumed,
      List<FieldJson> fields) {
    static SpanJson of(Span it) {
      List<FieldJson> fields = it.fields().stream().map(FieldJson::of).toList();
      return new SpanJson(
          it.name(), At.of(it.position()), it.offset(), it.length(), it.consumed(), fields);
    }
  }

  public record FieldJson(String name, int offset, int bits, String value, String text) {
    static FieldJson of(Span.Field it) {
      return new FieldJson(it.name(), it.offset(), it.length(), it.value(), it.text());
    }
  }

  public record TurnJson(
      String state, @JsonUnwrapped @Nullable At at, String action, List<FactJson> values) {
    static TurnJson of(Turn it) {
      return new TurnJson(it.state(), At.of(it.position()), it.action(), FactJson.of(it.facts()));
    }
  }

  public record FactJson(String name, String value, String text, @JsonUnwrapped @Nullable At at) {
    static List<FactJson> of(List<Fact> facts) {
      return facts.stream()
          .map(it -> new FactJson(it.name(), it.value(), it.text(), At.of(it.written())))
          .toList();
    }
  }

  public record MismatchJson(@Nullable OutputJson left, @Nullable OutputJson right) {
    static MismatchJson of(Mismatch it) {
      return new MismatchJson(OutputJson.of(it.left()), OutputJson.of(it.right()));
    }
  }

  public record OutputJson(
      String name, String value, String text, @JsonUnwrapped @Nullable At at, List<FactJson> from) {
    static @Nullable OutputJson of(@Nullable Output it) {
      return it == null
          ? null
          : new OutputJson(
              it.path(), it.value(), it.text(), At.of(it.written()), FactJson.of(it.from()));
    }
  }

  public record DependenceJson(
      String kind, String side, String name, String value, @JsonUnwrapped @Nullable At at) {
    static DependenceJson of(Dependence it) {
      String kind =
          switch (it.kind()) {
            case INPUT -> "input";
            case VALUE_SET -> "valueSet";
            case UNINITIALISED -> "uninitialised";
            case TARGET -> "input";
            case DEPARTURE -> "target";
          };
      return new DependenceJson(
          kind, it.side().toString(), it.name(), it.value(), At.of(it.read()));
    }
  }
}
