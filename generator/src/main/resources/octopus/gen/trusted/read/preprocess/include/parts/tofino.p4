// Both native architectures. The includer sets OCTOPUS_TNA to 1 or 2. The widths of numbers follow
// the chip instead, which is __TARGET_TOFINO__.
#include <core.p4>
#if __TARGET_TOFINO__ != 1 && __TARGET_TOFINO__ != 2
#error the built-in files know only Tofino 1 and 2; give the folder of the vendor's with -I
#endif
#include "parts/tofino_numbers.p4"
#include "parts/tofino_metadata.p4"
#include "parts/tofino_externs.p4"

// Tofino 2 insists on some parameters that Tofino lets a block leave out.
#if OCTOPUS_TNA == 1
#define OCTOPUS_FIRST_MAY_OMIT @optional
#else
#define OCTOPUS_FIRST_MAY_OMIT
#endif

parser IngressParserT<H, M>(
    packet_in pkt, out H hdr, out M ig_md,
    OCTOPUS_FIRST_MAY_OMIT out ingress_intrinsic_metadata_t ig_intr_md,
    @optional out ingress_intrinsic_metadata_for_tm_t ig_intr_md_for_tm,
    @optional out ingress_intrinsic_metadata_from_parser_t ig_intr_md_from_prsr);
control IngressT<H, M>(
    inout H hdr, inout M ig_md,
    OCTOPUS_FIRST_MAY_OMIT in ingress_intrinsic_metadata_t ig_intr_md,
    OCTOPUS_FIRST_MAY_OMIT in ingress_intrinsic_metadata_from_parser_t ig_intr_md_from_prsr,
    OCTOPUS_FIRST_MAY_OMIT inout ingress_intrinsic_metadata_for_deparser_t ig_intr_md_for_dprsr,
    OCTOPUS_FIRST_MAY_OMIT inout ingress_intrinsic_metadata_for_tm_t ig_intr_md_for_tm
#if OCTOPUS_TNA == 2
    , @optional in ghost_intrinsic_metadata_t gh_intr_md
#endif
);
control IngressDeparserT<H, M>(
    packet_out pkt, inout H hdr, in M metadata,
    OCTOPUS_FIRST_MAY_OMIT in ingress_intrinsic_metadata_for_deparser_t ig_intr_md_for_dprsr,
    @optional in ingress_intrinsic_metadata_t ig_intr_md);

parser EgressParserT<H, M>(
    packet_in pkt, out H hdr, out M eg_md,
    OCTOPUS_FIRST_MAY_OMIT out egress_intrinsic_metadata_t eg_intr_md,
    @optional out egress_intrinsic_metadata_from_parser_t eg_intr_md_from_prsr,
    @optional out egress_intrinsic_metadata_for_deparser_t eg_intr_md_for_dprsr);
control EgressT<H, M>(
    inout H hdr, inout M eg_md,
    OCTOPUS_FIRST_MAY_OMIT in egress_intrinsic_metadata_t eg_intr_md,
    OCTOPUS_FIRST_MAY_OMIT in egress_intrinsic_metadata_from_parser_t eg_intr_md_from_prsr,
    OCTOPUS_FIRST_MAY_OMIT inout egress_intrinsic_metadata_for_deparser_t eg_intr_md_for_dprsr,
    OCTOPUS_FIRST_MAY_OMIT inout egress_intrinsic_metadata_for_output_port_t eg_intr_md_for_oport);
control EgressDeparserT<H, M>(
    packet_out pkt, inout H hdr, in M metadata,
    OCTOPUS_FIRST_MAY_OMIT in egress_intrinsic_metadata_for_deparser_t eg_intr_md_for_dprsr,
    @optional in egress_intrinsic_metadata_t eg_intr_md,
    @optional in egress_intrinsic_metadata_from_parser_t eg_intr_md_from_prsr);

#if OCTOPUS_TNA == 2
control GhostT(in ghost_intrinsic_metadata_t gh_intr_md);
#endif

package Pipeline<IH, IM, EH, EM>(
    IngressParserT<IH, IM> ingress_parser, IngressT<IH, IM> ingress,
    IngressDeparserT<IH, IM> ingress_deparser,
    EgressParserT<EH, EM> egress_parser, EgressT<EH, EM> egress,
    EgressDeparserT<EH, EM> egress_deparser
#if OCTOPUS_TNA == 2
    , @optional GhostT ghost
#endif
);
package Switch<IH0, IM0, EH0, EM0, IH1, IM1, EH1, EM1, IH2, IM2, EH2, EM2, IH3, IM3, EH3, EM3>(
    Pipeline<IH0, IM0, EH0, EM0> pipe0, @optional Pipeline<IH1, IM1, EH1, EM1> pipe1,
    @optional Pipeline<IH2, IM2, EH2, EM2> pipe2, @optional Pipeline<IH3, IM3, EH3, EM3> pipe3);

#undef OCTOPUS_FIRST_MAY_OMIT
#undef OCTOPUS_TNA
