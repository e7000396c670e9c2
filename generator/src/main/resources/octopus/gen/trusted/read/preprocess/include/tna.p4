// What parsers need from the Tofino Native Architecture. Tofino 2 runs it too.
#ifndef _TOFINO1_NATIVE_ARCHITECTURE_
#define _TOFINO1_NATIVE_ARCHITECTURE_
#define OCTOPUS_TNA 1
#include "parts/tofino.p4"

// A pipeline may give each group of ports a parser of its own.
#define OCTOPUS_PARSERS(P) \
    P prsr0, @optional P prsr1, @optional P prsr2, @optional P prsr3, @optional P prsr4, \
    @optional P prsr5, @optional P prsr6, @optional P prsr7, @optional P prsr8, \
    @optional P prsr9, @optional P prsr10, @optional P prsr11, @optional P prsr12, \
    @optional P prsr13, @optional P prsr14, @optional P prsr15, @optional P prsr16, \
    @optional P prsr17
#define OCTOPUS_INGRESS IngressParserT<H, M>
#define OCTOPUS_EGRESS EgressParserT<H, M>
package IngressParsers<H, M>(OCTOPUS_PARSERS(OCTOPUS_INGRESS));
package EgressParsers<H, M>(OCTOPUS_PARSERS(OCTOPUS_EGRESS));
#undef OCTOPUS_EGRESS
#undef OCTOPUS_INGRESS
#undef OCTOPUS_PARSERS

package MultiParserPipeline<IH, IM, EH, EM>(
    IngressParsers<IH, IM> ig_prsr, IngressT<IH, IM> ingress,
    IngressDeparserT<IH, IM> ingress_deparser,
    EgressParsers<EH, EM> eg_prsr, EgressT<EH, EM> egress, EgressDeparserT<EH, EM> egress_deparser);
package MultiParserSwitch<
    IH0, IM0, EH0, EM0, IH1, IM1, EH1, EM1, IH2, IM2, EH2, EM2, IH3, IM3, EH3, EM3>(
    MultiParserPipeline<IH0, IM0, EH0, EM0> pipe0,
    @optional MultiParserPipeline<IH1, IM1, EH1, EM1> pipe1,
    @optional MultiParserPipeline<IH2, IM2, EH2, EM2> pipe2,
    @optional MultiParserPipeline<IH3, IM3, EH3, EM3> pipe3);

#endif
