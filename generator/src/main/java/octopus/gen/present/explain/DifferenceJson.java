package octopus.gen.present.explain;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.explain.Explanation.Fact;
import octopus.gen.present.explain.Explanation.Field;
import octopus.gen.present.explain.Explanation.Hop;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Span;
import octopus.gen.present.explain.Explanation.Trail;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** A difference for scripts. The names here are promised, and the manual lists them. */
public record DifferenceJson(
    String summary,
    String packet,
    int bits,
    TrailJson left,
    TrailJson right,
    List<MismatchJson> outputs,
    List<DependenceJson> dependsOn,
    List<Suggestion> suggestions) {

  public static DifferenceJson of(Explanation it) {
    return new DifferenceJson(
        it.summary(),
        it.packet().hex(),
        it.packet().length(),
        TrailJson.of(it.left()),
        TrailJson.of(it.right()),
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

  public record TrailJson(
      boolean accepted,
      String error,
      int consumed,
      List<HopJson> path,
      List<SpanJson> reads,
      List<TurnJson> parting) {
    static TrailJson of(Trail it) {
      return new TrailJson(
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

  public record FieldJson(String name, int offset, int bits, String value) {
    static FieldJson of(Field it) {
      return new FieldJson(it.name(), it.offset(), it.length(), it.value());
    }
  }

  public record TurnJson(
      String state, @JsonUnwrapped @Nullable At at, String action, List<FactJson> values) {
    static TurnJson of(Turn it) {
      return new TurnJson(it.state(), At.of(it.position()), it.action(), FactJson.of(it.facts()));
    }
  }

  public record FactJson(String name, String value, @JsonUnwrapped @Nullable At at) {
    static List<FactJson> of(List<Fact> facts) {
      return facts.stream()
          .map(it -> new FactJson(it.name(), it.value(), At.of(it.written())))
          .toList();
    }
  }

  public record MismatchJson(@Nullable OutputJson left, @Nullable OutputJson right) {
    static MismatchJson of(Mismatch it) {
      return new MismatchJson(OutputJson.of(it.left()), OutputJson.of(it.right()));
    }
  }

  public record OutputJson(
      String name, String value, @JsonUnwrapped @Nullable At at, List<FactJson> from) {
    static @Nullable OutputJson of(@Nullable Output it) {
      return it == null
          ? null
          : new OutputJson(it.path(), it.value(), At.of(it.written()), FactJson.of(it.from()));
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
            case EXTERN -> "extern";
          };
      return new DependenceJson(
          kind, it.side().toString(), it.name(), it.value(), At.of(it.read()));
    }
  }
}
