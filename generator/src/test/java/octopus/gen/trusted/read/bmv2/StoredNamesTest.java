package octopus.gen.trusted.read.bmv2;

import static octopus.gen.app.compare.Programs.save;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.file;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.headers;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.list;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.meta;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.number;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.op;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.state;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Request;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Metadata that p4c stores under another name than the source's. */
class StoredNamesTest {
  @TempDir Path folder;

  private Decision compare(String fields, String statements, String build) {
    String source =
        """
        #include <v1model.p4>
        struct Inner { bit<8> a_1; }
        struct H {}
        struct M { %s }
        parser P(packet_in pkt, out H h, inout M m, inout standard_metadata_t sm) {
            state start { %s transition accept; }
        }
        V1Switch(P()) main;
        """
            .formatted(fields, statements);
    Subject left = Subject.of(save(folder, "left", source));
    Subject right = Subject.of(save(folder, "right", build));
    return Asked.decide(Request.of(left, right, List.of()));
  }

  /** A build with two scalars, of which it sets one to 1 and the other to 2. */
  private static String setting(String one, String two) {
    String storage =
        """
        'header_types': [{'name': 'S', 'id': 0, 'fields': [['M.%s', 8], ['M.%s', 8]]}],
        'headers': [%s]
        """
            .formatted(one, two, headers("scalars:S*"));
    String writes = list(op("set", meta(one), number(1)), op("set", meta(two), number(2)));
    return file(storage, state("start", writes, "", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bit<8> a_0; bit<8> a_1;   | m.a_0   | m.a_1  | a      | a_0
          bit<8> a_2; bit<8> a;     | m.a_2   | m.a    | a      | a_0
          bit<8> a_; bit<8> b1;     | m.a_    | m.b1   | a      | b1
          Inner i; bit<8> b;        | m.i.a_1 | m.b    | _i_a   | _b1
          tuple<bit<8>, bit<8>> t;  | m.t[0]  | m.t[1] | _t_f00 | _t_f11
          """)
  void aScalarIsPairedByTheNameThatTheCompilerMadeUp(
      String fields, String first, String second, String firstStored, String secondStored) {
    String writes = first + " = 1; " + second + " = 2;";
    assertThat(compare(fields, writes, setting(firstStored, secondStored)).verdict())
        .isEqualTo(Verdict.EQUIVALENT);
    assertThat(compare(fields, writes, setting(secondStored, firstStored)).verdict())
        .isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void aVarbitIsTheOneFieldOfAnInstanceOfItsOwn() {
    String storage =
        """
        'header_types': [{'name': 'V', 'id': 0, 'fields': [['field', '*']], 'max_length': 1}],
        'headers': [%s]
        """
            .formatted(headers("options:V*"));
    Decision decision =
        compare("varbit<8> options;", "", file(storage, state("start", "", "", "")));
    assertThat(decision.only().problem().claim().outputs())
        .extracting(Claim.Output::leftPath)
        .containsExactly("m.options");
  }
}
