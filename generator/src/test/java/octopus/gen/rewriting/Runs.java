package octopus.gen.rewriting;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import octopus.gen.reference.Behaviour;
import octopus.gen.reference.Interpreter;
import octopus.gen.reference.World;
import octopus.gen.trusted.model.target.Semantics;

/**
 * Two models as the reference interpreter runs them, on one packet in one world.
 *
 * @param clears whether {@code setValid} clears an invalid header
 */
record Runs(
    String packet, Behaviour left, Behaviour right, boolean clears, boolean usesAnExternsResult) {
  static final String CLEARS = "setValid.clears";

  private static final List<String> HEADERS =
      List.of("hdr.h0", "hdr.h1", "hdr.stack[0]", "hdr.stack[1]");

  /** Two models, ready to be run. */
  record Sides(Interpreter left, Interpreter right) {
    Sides(Model left, Model right) {
      this(interpreter(left), interpreter(right));
    }

    private static Interpreter interpreter(Model model) {
      return Interpreter.of(Source.watched(model), Semantics.PORTABLE);
    }

    /** The inputs that are not given are drawn from the seed. */
    Runs run(String packet, long seed, Map<String, BigInteger> inputs, long externs) {
      World world = new World(seed, inputs, externs);
      return new Runs(
          packet,
          left.parse(packet, world).orElseThrow(),
          right.parse(packet, world).orElseThrow(),
          BigInteger.ONE.equals(inputs.get(CLEARS)),
          world.gaveResult());
    }
  }

  /** Whether a longer packet can make either side do something else. */
  boolean wantMore() {
    return left.ranOut() || right.ranOut();
  }

  /** Whether a claim at a level of {@code --compare} has to fail here. */
  boolean mustDiffer(String level) {
    return differ(level, true);
  }

  /** Whether it is right for the claim to fail here. */
  boolean mayDiffer(String level) {
    return differ(level, false);
  }

  private boolean differ(String level, boolean surely) {
    if (left.accepted() != right.accepted()
        || (left.accepted() && left.cursor() != right.cursor())) {
      return true;
    }
    boolean headers = false;
    boolean outputs = IntStream.range(0, Model.REGISTERS).anyMatch(i -> differ("meta.r" + i));
    for (int i = 0; i < HEADERS.size(); i++) {
      String valid = HEADERS.get(i) + ".$valid";
      boolean field = differ(HEADERS.get(i) + ".f");
      headers |= differ(valid) || (eitherHas(valid) && field);
      // A control that made the header valid would see a field that was prepared. One that was then
      // overwritten in a valid header need not be compared, but may be.
      boolean prepared = eitherHas((surely ? "meta.still[" : "meta.ever[") + i + "]");
      outputs |= !(surely && clears) && !eitherHas(valid) && prepared && field;
    }
    boolean offsets = !left.ranOut() && left.cursor() != right.cursor();
    return switch (level) {
      case "acceptance" -> false;
      case "headers" -> left.accepted() && headers;
      case "outputs" -> left.accepted() && (headers || outputs);
      default -> headers || outputs || offsets || !left.error().equals(right.error());
    };
  }

  private boolean differ(String path) {
    return !left.outputs().get(path).equals(right.outputs().get(path));
  }

  private boolean eitherHas(String flag) {
    return "1".equals(left.outputs().get(flag)) || "1".equals(right.outputs().get(flag));
  }
}
