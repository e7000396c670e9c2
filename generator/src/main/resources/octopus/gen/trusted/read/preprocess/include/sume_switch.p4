// What parsers need from NetFPGA's SimpleSumeSwitch.
#ifndef _SUME_SWITCH_P4_
#define _SUME_SWITCH_P4_
#include <core.p4>

// Each of the eight ports has one bit.
typedef bit<8> port_t;

struct sume_metadata_t {
    bit<16> dma_q_size;
    bit<16> nf3_q_size; bit<16> nf2_q_size; bit<16> nf1_q_size; bit<16> nf0_q_size;
    bit<8> send_dig_to_cpu; bit<8> drop; port_t dst_port; port_t src_port; bit<16> pkt_len;
}

// H is for the headers, M for the user's metadata and D for the digest that the host gets.
parser Parser<H, M, D>(
    packet_in b, out H hdr, out M meta, out D digest, inout sume_metadata_t sume);
control Pipe<H, M, D>(inout H hdr, inout M meta, inout D digest, inout sume_metadata_t sume);
control Deparser<H, M, D>(
    packet_out b, in H hdr, in M meta, inout D digest, inout sume_metadata_t sume);
package SimpleSumeSwitch<H, M, D>(Parser<H, M, D> p, Pipe<H, M, D> map, Deparser<H, M, D> d);

#endif
