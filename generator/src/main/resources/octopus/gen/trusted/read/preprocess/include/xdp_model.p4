// What parsers need from the XDP architecture, which extends the eBPF filter.
#ifndef _XDP_MODEL_P4
#define _XDP_MODEL_P4
#include <ebpf_model.p4>
#include "parts/checksum_updates.p4"

enum xdp_action { XDP_ABORTED, XDP_DROP, XDP_PASS, XDP_TX, XDP_REDIRECT }
struct xdp_input { bit<32> input_port; }
struct xdp_output { xdp_action output_action; bit<32> output_port; }

extern bit<32> BPF_KTIME_GET_NS();
extern bit<32> BPF_PERF_EVENT_OUTPUT();
extern bit<16> ebpf_ipv4_checksum(
    in bit<4> version, in bit<4> ihl, in bit<8> diffserv, in bit<16> totalLen,
    in bit<16> identification, in bit<3> flags, in bit<13> fragOffset, in bit<8> ttl,
    in bit<8> protocol, in bit<32> srcAddr, in bit<32> dstAddr);

parser xdp_parse<H>(packet_in packet, out H headers);
control xdp_switch<H>(inout H headers, in xdp_input imd, out xdp_output omd);
control xdp_deparse<H>(in H headers, packet_out packet);
package xdp<H>(xdp_parse<H> p, xdp_switch<H> s, xdp_deparse<H> d);

#endif
