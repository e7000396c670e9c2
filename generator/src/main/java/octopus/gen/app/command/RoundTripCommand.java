package octopus.gen.app.command;

import java.util.List;
import octopus.gen.app.changes.Job;
import octopus.gen.app.compare.Request;
import octopus.gen.app.output.Outputs;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "roundtrip",
    customSynopsis = "octopus-gen roundtrip PROGRAM [OPTIONS]",
    description =
        "Lists what a deparser does not give back as its parser read it, and proves the rest.",
    exitCodeList = {
      "0:the list is complete, and holds nothing but what is allowed",
      "1:it holds more",
      "2:bad usage or input, or P4 that is not supported",
      "3:it holds no more, and could not be completed"
    },
    footer = {
      "  octopus-gen roundtrip main.p4 --save stripped.rules",
      "  octopus-gen roundtrip main.p4 --allow 'roundtrip dropped hdr.packet_out'"
    })
final class RoundTripCommand extends ListingCommand {
  @Parameters(index = "0", paramLabel = "PROGRAM", description = PROGRAM)
  private String program = "";

  @Override
  String noun() {
    return "finding";
  }

  @Override
  List<Job> jobs(List<Claim.Option> options, Outputs outputs) {
    Subject subject = reading.subject(program);
    return List.of(Job.ofRoundTrips(Request.of(subject, subject, options)));
  }
}
