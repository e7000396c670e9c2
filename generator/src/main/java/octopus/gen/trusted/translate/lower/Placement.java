package octopus.gen.trusted.translate.lower;

/**
 * A place in {@code main} that is given a parser.
 *
 * @param place the packages' parameters that lead there, such as {@code pipe0.ingress_parser}
 * @param position the same by the parameters' indices, which a renamed package keeps
 * @param parser the name by which {@code --parser} picks it
 */
public record Placement(String place, String position, String parser) {}
