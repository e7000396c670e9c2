package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.lower.Snippet;
import org.jspecify.annotations.Nullable;

/** BMv2 JSON for tests, written with single quotes. */
final class Bmv2Text {
  /** A local header, the scalars, plain headers, two stacks, a union and a stack of unions. */
  private static final String STORAGE =
      """
      'header_types': [
        {'name': 'B', 'id': 0, 'fields': [['v', 8, false]]},
        {'name': 'N', 'id': 1, 'fields': [['hi', 4], ['lo', 12]]},
        {'name': 'V', 'id': 2, 'fields': [['n', 8], ['data', '*']], 'max_length': 4},
        {'name': 'O', 'id': 3, 'fields': [['n', 2], ['rest', 6], ['data', '*']], 'max_length': 3,
         'length_exp': {'type': 'expression', 'value': {'op': '*',
           'left': {'type': 'expression', 'value': {'op': '-',
             'left': {'type': 'local', 'value': 0}, 'right': {'type': 'hexstr', 'value': '0x1'}}},
           'right': {'type': 'hexstr', 'value': '0x8'}}}},
        {'name': 'I', 'id': 4, 'fields': [['v', 8, true]]},
        {'name': 'scalars_0', 'id': 5, 'fields': [['tmp', 32], ['M.x', 8], ['M.y', 8],
          ['M.wide', 80], ['M.signed', 8, true], ['M.clamped', 8, false, true]]},
        {'name': 'standard_metadata', 'id': 6, 'fields': [['ingress_port', 9], ['_padding', 7]]}],
      'headers': [%s],
      'header_stacks': [
        {'name': 's', 'id': 0, 'header_type': 'B', 'header_ids': [9, 10, 11]},
        {'name': 't', 'id': 1, 'header_type': 'B', 'header_ids': [12, 13, 14]}],
      'header_union_types': [{'name': 'U', 'id': 0, 'headers': [['b', 'B'], ['n', 'N']]}],
      'header_unions': [
        {'name': 'u', 'id': 0, 'union_type': 'U', 'header_ids': [15, 16]},
        {'name': 'us[0]', 'id': 1, 'union_type': 'U', 'header_ids': [17, 18]},
        {'name': 'us[1]', 'id': 2, 'union_type': 'U', 'header_ids': [19, 20]}],
      'header_union_stacks': [{'name': 'us', 'id': 0, 'union_type': 'U', 'header_union_ids': [1, 2]}],
      'field_aliases': [['old.port', ['standard_metadata', 'ingress_port']]],
      'errors': [['NoError', 1], ['PacketTooShort', 2], ['Odd', 9]],
      'parse_vsets': [{'name': 'P.known', 'id': 0, 'compressed_bitwidth': 16, 'max_size': 2}]
      """
          .formatted(
              headers(
                  "local:B scalars:scalars_0* standard_metadata:standard_metadata* a:B b:B n:N v:V"
                      + " o:O i:I s[0]:B s[1]:B s[2]:B t[0]:B t[1]:B t[2]:B u.b:B u.n:N"
                      + " us[0].b:B us[0].n:N us[1].b:B us[1].n:N"));

  private static final Pattern ATOM = Pattern.compile("\"[^\"]*\"|-?\\d+|true|false|null");
  private static final List<String> ODD =
      List.of(
          "null",
          "[]",
          "{}",
          "-1",
          "0",
          "1",
          "7",
          "999999999",
          "1e9",
          "\"\"",
          "\"*\"",
          "\"$valid$\"",
          "\"0x\"",
          "true");

  private Bmv2Text() {}

  /** The JSON with one value replaced, by an odd one or by another from the file. */
  static String damaged(String json, int seed) {
    List<MatchResult> values =
        ATOM.matcher(json).results().filter(atom -> json.charAt(atom.end()) != ':').toList();
    Random random = new Random(seed * 7919L);
    MatchResult at = values.get(random.nextInt(values.size()));
    String replacement =
        random.nextBoolean()
            ? ODD.get(random.nextInt(ODD.size()))
            : values.get(random.nextInt(values.size())).group();
    return json.substring(0, at.start()) + replacement + json.substring(at.end());
  }

  /** Each {@code NAME:TYPE}, with a star for metadata, numbered in order. */
  static String headers(String instances) {
    List<String> headers = new ArrayList<>();
    for (String instance : instances.split(" ", -1)) {
      String[] parts = instance.replace("*", "").split(":", -1);
      headers.add(
          "{'name': '%s', 'id': %d, 'header_type': '%s', 'metadata': %b}"
              .formatted(parts[0], headers.size(), parts[1], instance.endsWith("*")));
    }
    return String.join(",\n", headers);
  }

  static String file(String declarations, String... states) {
    String parser = "{'name': 'parser', 'id': 0, 'init_state': 'start', 'parse_states': [\n%s]}";
    return ("{" + declarations + ",\n'parsers': [" + parser.formatted(list(states)) + "]}")
        .replace('\'', '"');
  }

  static String states(String... states) {
    return file(STORAGE, states);
  }

  /** One state, which runs the operations and accepts. */
  static String doing(String... operations) {
    return states(state("start", list(operations), "", ""));
  }

  static Snippet program(String json) {
    return new Snippet(json, Target.BMV2);
  }

  static Snippet.Result run(String packet, String... operations) {
    return program(doing(operations)).run(packet);
  }

  static String state(String name, String operations, String key, String transitions) {
    return "{'name': '%s', 'parser_ops': [%s], 'transition_key': [%s], 'transitions': [%s]}"
        .formatted(name, operations, key, transitions);
  }

  static String on(String value, @Nullable String mask, @Nullable String next) {
    return transition("hexstr", value, mask, next);
  }

  static String otherwise(@Nullable String next) {
    return transition("default", null, null, next);
  }

  static String transition(
      String type, @Nullable String value, @Nullable String mask, @Nullable String next) {
    return "{'type': '%s', 'value': %s, 'mask': %s, 'next_state': %s}"
        .formatted(type, quoted(value), quoted(mask), quoted(next));
  }

  private static String quoted(@Nullable String text) {
    return text == null ? "null" : "'" + text + "'";
  }

  static String list(String... elements) {
    return String.join(",\n", elements);
  }

  static String op(String name, String... parameters) {
    return "{'op': '%s', 'parameters': [%s]}".formatted(name, String.join(", ", parameters));
  }

  static String primitive(String name, String... parameters) {
    return op("primitive", op(name, parameters));
  }

  static String typed(String type, String json) {
    return "{'type': '%s', 'value': %s}".formatted(type, json);
  }

  static String named(String type, String name) {
    return typed(type, quoted(name));
  }

  static String header(String name) {
    return named("header", name);
  }

  static String extract(String header) {
    return op("extract", named("regular", header));
  }

  static String extractNext(String stack) {
    return op("extract", named("stack", stack));
  }

  static String extract(String header, String length) {
    return op("extract_VL", named("regular", header), wrapped(length));
  }

  static String field(String header, String name) {
    return typed("field", "['%s', '%s']".formatted(header, name));
  }

  static String meta(String name) {
    return field("scalars", "M." + name);
  }

  static String number(long value) {
    return number(BigInteger.valueOf(value));
  }

  static String number(BigInteger value) {
    return named("hexstr", (value.signum() < 0 ? "-0x" : "0x") + value.abs().toString(16));
  }

  static String binary(String left, String operator, String right) {
    return typed(
        "expression", "{'op': '%s', 'left': %s, 'right': %s}".formatted(operator, left, right));
  }

  static String unary(String operator, String operand) {
    return binary("null", operator, operand);
  }

  static String choice(String condition, String then, String otherwise) {
    return typed(
        "expression",
        "{'op': '?', 'cond': %s, 'left': %s, 'right': %s}".formatted(condition, then, otherwise));
  }

  static String wrapped(String expression) {
    return typed("expression", expression);
  }

  static String set(String field, String expression) {
    return op("set", field, wrapped(expression));
  }
}
