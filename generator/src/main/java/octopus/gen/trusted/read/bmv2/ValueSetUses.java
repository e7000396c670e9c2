package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import octopus.gen.trusted.read.syntax.Expression;

/** Declares the value sets that one parser uses. */
final class ValueSetUses {
  private static final int MAX_ENTRIES = 4096;

  /**
   * Older compilers give a set no size. With no source to say, it gets this one, which is as good
   * as any larger one if each of two parsers looks up at most half as many keys.
   */
  private static final int ASSUMED_ENTRIES = 16;

  /** A set as it was declared for the mask of its first use, with the states that use it. */
  private record Used(JsonPart json, Expression name, BigInteger mask, List<String> states) {}

  private final String parser;
  private final Storage storage;
  private final Map<String, Integer> sourceSizes;
  private final Map<String, JsonPart> declared = new HashMap<>();
  private final Map<String, Used> used = new LinkedHashMap<>();
  private final Set<String> sharedNames = new HashSet<>();
  private String state = "";

  ValueSetUses(JsonPart root, String parser, Storage storage, Map<String, Integer> sourceSizes) {
    this.parser = parser;
    this.storage = storage;
    this.sourceSizes = sourceSizes;
    for (JsonPart set : root.get("parse_vsets").listIfAny()) {
      if (declared.put(set.get("name").string(), set) != null) {
        throw set.refusal("the value set '" + set.get("name").string() + "' is declared twice");
      }
    }
  }

  void enter(String name) {
    state = name;
  }

  /** The set for the bits that a mask keeps of a key, both without padding. */
  Expression use(JsonPart reference, BigInteger mask, int width) {
    String name = reference.string();
    JsonPart set = declared.get(name);
    if (set == null) {
      throw reference.undeclared("value set", name);
    } else if (set.get("compressed_bitwidth").number() != width) {
      throw reference.refusal("the value set '" + name + "' is not as wide as its key");
    }
    Used known = used.computeIfAbsent(name, first -> declare(set, mask, width));
    if (!known.mask().equals(mask)) {
      throw reference.unsupported("the value set '" + name + "' under two masks");
    }
    known.states().add(state);
    return known.name();
  }

  private Used declare(JsonPart set, BigInteger mask, int width) {
    // p4c puts the name of the source's parser first, unless the set has a global name.
    String name = set.get("name").string();
    String below = sourceSizes.containsKey(name) ? name : name.substring(name.indexOf('.') + 1);
    JsonPart given = set.get("max_size");
    int size =
        given.isAbsent()
            ? sourceSizes.getOrDefault(below, ASSUMED_ENTRIES)
            : given.number(MAX_ENTRIES);
    String shared = mask.bitCount() == width ? below : below + "_under_" + mask.toString(16);
    if (!sharedNames.add(shared)) {
      throw set.unsupported("a second value set called '" + shared + "' within its parser");
    }
    Expression variable =
        storage.valueSet(set.position(), parser + "." + shared, mask.bitCount(), size);
    return new Used(set, variable, mask, new ArrayList<>());
  }

  /** To be called once every state is read, with the states that can come after each. */
  void requireLargeEnough(Function<String, Set<String>> after) {
    for (Used set : used.values()) {
      boolean unsized = set.json().get("max_size").isAbsent();
      for (String user : unsized ? set.states() : List.<String>of()) {
        if (2 * set.states().size() > ASSUMED_ENTRIES || after.apply(user).contains(user)) {
          throw set.json()
              .refusal(
                  "the value set '"
                      + set.json().get("name").string()
                      + "' has no size, and a packet can be looked up in it many times",
                  "add \"max_size\": N to it, with the size that its source declares");
        }
      }
    }
  }
}
