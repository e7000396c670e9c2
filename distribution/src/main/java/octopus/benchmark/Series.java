package octopus.benchmark;

import java.util.List;

/** A family, with a measurement for each of its sizes. */
record Series(Family family, List<Measurement> measurements) {}
