package octopus.gen.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import octopus.gen.app.evidence.Summary;
import octopus.gen.app.release.CheckOutcome.Ending;

/** A report in the form that CI servers show: one suite, with a test case for each check. */
final class JunitXml {
  private static final String SUITE = "octopus.release";

  private JunitXml() {}

  static byte[] of(Report report) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, UTF_8.name());
      xml.writeStartDocument(UTF_8.name(), "1.0");
      xml.writeCharacters("\n");
      suite(xml, report);
      xml.writeCharacters("\n");
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("writing to memory cannot fail", e);
    }
    return bytes.toByteArray();
  }

  private static void suite(XMLStreamWriter xml, Report report) throws XMLStreamException {
    int errors = report.count(Ending.UNDECIDED) + report.count(Ending.REFUSED);
    Duration time =
        report.outcomes().stream().map(CheckOutcome::time).reduce(Duration.ZERO, Duration::plus);
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", SUITE);
    xml.writeAttribute("tests", Integer.toString(report.outcomes().size()));
    xml.writeAttribute("failures", Integer.toString(report.count(Ending.MISSED)));
    xml.writeAttribute("errors", Integer.toString(errors));
    xml.writeAttribute("skipped", "0");
    xml.writeAttribute("time", seconds(time));
    for (CheckOutcome outcome : report.outcomes()) {
      xml.writeCharacters("\n  ");
      testCase(xml, outcome);
    }
    xml.writeCharacters("\n");
    xml.writeEndElement();
  }

  private static void testCase(XMLStreamWriter xml, CheckOutcome outcome)
      throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", SUITE);
    xml.writeAttribute("name", Summary.printable(outcome.name()));
    xml.writeAttribute("time", seconds(outcome.time()));
    if (outcome.ending() == Ending.PASSED) {
      xml.writeStartElement("system-out");
    } else {
      String undone = outcome.ending() == Ending.REFUSED ? "refused" : "undecided";
      xml.writeStartElement(outcome.ending() == Ending.MISSED ? "failure" : "error");
      xml.writeAttribute("type", outcome.verdict() == null ? undone : outcome.verdict().toString());
      xml.writeAttribute("message", Summary.printable(outcome.message()));
    }
    xml.writeCharacters(
        Summary.printable(outcome.message())
            + outcome.details().stream()
                .map(line -> "\n" + Summary.printable(line))
                .collect(Collectors.joining()));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
  }
}
