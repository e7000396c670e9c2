package octopus.gen.trusted.read.preprocess;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What a program is being read for, and so which macros its compiler would have set.
 *
 * @param target null for none
 * @param impliedBy the architecture's file that chose the target, if the user did not
 */
public record Build(@Nullable Target target, @Nullable String impliedBy) {
  static final String TOFINO = "__TARGET_TOFINO__";
  static final String BMV2 = "__TARGET_BMV2__";

  /** The version of the Tofino compiler that became part of p4c. */
  private static final List<String> TOFINO_COMPILER =
      List.of(
          "__p4c__",
          "__p4c_major__=9",
          "__p4c_minor__=13",
          "__p4c_patchlevel__=4",
          "__p4c_version__=\"9.13.4\"");

  /**
   * Ends a reading with no target at the include that implies one. The program is then read again,
   * since the lines before that include may test the target's macros too.
   */
  public static final class Implied extends RuntimeException {
    private final transient Build build;

    private Implied(Build build) {
      super(null, null, false, false);
      this.build = build;
    }

    public Build build() {
      return build;
    }
  }

  /** For the target that the user gave, if any. */
  public static Build of(@Nullable Target target) {
    return new Build(target, null);
  }

  /** Each as after {@code -D}. */
  List<String> defines() {
    if (target == null) {
      return List.of();
    }
    if (target == Target.BMV2) {
      return List.of(BMV2);
    }
    List<String> defines = new ArrayList<>(TOFINO_COMPILER);
    defines.add(TOFINO + "=" + generation(target));
    if (target == Target.TOFINO2) {
      defines.add("__TOFINO2_VARIANT__");
    }
    return defines;
  }

  /** Refuses a {@code -D} that names another target than the one given. */
  void admit(Position position, String name, String value) {
    if (target != null && name.equals(TOFINO) && !value.strip().equals(generation(target))) {
      throw new Refusal(
          position,
          "-D" + name + "=" + value + " contradicts the target " + target,
          "leave it out: the target sets that macro");
    }
  }

  /**
   * Sees that a file may be included for this target, whether it is ours or the vendor's.
   *
   * @param generation what {@code __TARGET_TOFINO__} stands for, or null if it is not defined
   * @throws Implied if there is no target, and the file implies one
   */
  void admitInclude(Position position, String path, boolean builtIn, @Nullable String generation) {
    String file = Macros.baseName(path);
    // A file of the program's own may well be called tofino.p4.
    boolean layer = builtIn && path.startsWith("tofino") && path.equals(file);
    boolean second = file.equals("t2na.p4") || (layer && file.startsWith("tofino2"));
    if (!second && !layer && !file.equals("tna.p4")) {
      return;
    }
    if (target == null && generation != null && !List.of("1", "2").contains(generation)) {
      // A later chip, which the vendor's own files may know.
      return;
    }
    Target needed = second || "2".equals(generation) ? Target.TOFINO2 : Target.TOFINO;
    Target chosen = target == null && "1".equals(generation) ? Target.TOFINO : target;
    if (chosen == Target.BMV2 || (second && chosen == Target.TOFINO)) {
      throw new Refusal(
          position,
          "'" + file + "' is an architecture of " + needed + ", not of " + chosen,
          "give --target " + needed + ", or --left-target or --right-target for one side");
    }
    if (target == null) {
      throw new Implied(new Build(needed, file));
    }
  }

  /** The way out of a refusal that may come of the target, or null if the user chose that. */
  @Nullable String advice(boolean testsTofino, boolean testsBmv2) {
    if (impliedBy != null && target == Target.TOFINO && testsTofino) {
      return "the program tests %s, and was read for tofino, which %s implies;"
              .formatted(TOFINO, impliedBy)
          + " for Tofino 2, give --target tofino2";
    }
    if (target != null || !(testsTofino || testsBmv2)) {
      return null;
    }
    String tofino = "--target tofino or --target tofino2";
    String bmv2 = "--target bmv2";
    boolean both = testsTofino && testsBmv2;
    return "the program tests "
        + (both ? TOFINO + " and " + BMV2 : testsTofino ? TOFINO : BMV2)
        + ", which a target's compiler sets: give "
        + (both ? bmv2 + ", " + tofino : testsTofino ? tofino : bmv2);
  }

  private static String generation(Target target) {
    return switch (target) {
      case BMV2 -> "0";
      case TOFINO -> "1";
      case TOFINO2 -> "2";
    };
  }
}
