package octopus.gen.present.packet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import octopus.gen.trusted.read.source.Disk;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * Reads the packets that users give. Whatever is wrong with them is a {@link Refusal}. A file may
 * have any size: each packet is handed to a taker as it is read, until that answers false.
 */
public final class Samples {
  private interface Format {
    void read(String file, InputStream in, Predicate<Sample> taker) throws IOException;
  }

  private Samples() {}

  /** A packet in hex, given by the named option. */
  public static Sample ofHex(String option, String hex) {
    Position position = Position.of(option);
    return new Sample(position, Hex.packet(position, hex), Map.of());
  }

  /** Reads a pcap or pcapng file. */
  public static void readCapture(Path path, Predicate<Sample> taker) {
    read(path, Capture::read, taker);
  }

  /** Reads a file of JSON objects. */
  public static void readLines(Path path, Predicate<Sample> taker) {
    read(path, PacketLines::read, taker);
  }

  private static void read(Path path, Format format, Predicate<Sample> taker) {
    try (InputStream in = new BufferedInputStream(Disk.open(path))) {
      format.read(path.toString(), in, taker);
    } catch (IOException e) {
      throw new Refusal(Position.of(path.toString()), "cannot read the file: " + e.getMessage());
    }
  }
}
