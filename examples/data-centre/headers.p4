error { BadVersion, BadHeaderLength }

enum bit<16> EtherType {
    IPV4 = 0x0800, ARP = 0x0806, BRIDGED = 0x6558, VLAN = 0x8100, IPV6 = 0x86dd, QINQ = 0x88a8
}
enum bit<8> Protocol { ICMP = 1, TCP = 6, UDP = 17, GRE = 47, ICMPV6 = 58 }

const bit<16> PORT_VXLAN  = 4789;
const bit<16> PORT_GENEVE = 6081;
const bit<9>  CPU_PORT    = 510;

header from_cpu_t { bit<9> egress_port; bit<7> padding; }
header ethernet_t { bit<48> dst; bit<48> src; EtherType ether_type; }
header vlan_t     { bit<3> pcp; bit<1> dei; bit<12> vid; EtherType ether_type; }
header arp_t      { bit<48> formats; bit<16> operation; bit<80> sender; bit<80> target; }
header options_t  { varbit<320> words; }
header icmp_t     { bit<8> kind; bit<8> code; bit<16> checksum; }
header tcp_t      { bit<16> src_port; bit<16> dst_port; bit<128> rest; }
header udp_t      { bit<16> src_port; bit<16> dst_port; bit<16> length; bit<16> checksum; }
header vxlan_t    { bit<32> flags; bit<24> vni; bit<8> reserved; }
header nvgre_t    { bit<16> flags; EtherType protocol; bit<24> vsid; bit<8> flow; }

header geneve_t {
    bit<2> version; bit<6> option_words; bit<8> flags; EtherType protocol;
    bit<24> vni; bit<8> reserved;
}

header ipv4_t {
    bit<4> version; bit<4> ihl; bit<8> tos; bit<16> total_length;
    bit<16> id; bit<3> flags; bit<13> fragment_offset;
    bit<8> ttl; Protocol protocol; bit<16> checksum;
    bit<32> src; bit<32> dst;
}

header ipv6_t {
    bit<4> version; bit<8> traffic_class; bit<20> flow_label;
    bit<16> payload_length; Protocol next_header; bit<8> hop_limit;
    bit<128> src; bit<128> dst;
}

struct layers_t {
    ethernet_t ethernet;
    vlan_t[2]  vlan;
    arp_t      arp;
    ipv4_t     ipv4;
    options_t  ipv4_options;
    ipv6_t     ipv6;
    icmp_t     icmp;
    tcp_t      tcp;
    udp_t      udp;
}

struct headers_t {
    from_cpu_t from_cpu;
    layers_t   outer;
    vxlan_t    vxlan;
    geneve_t   geneve;
    nvgre_t    nvgre;
    layers_t   inner;
}

struct metadata_t {
    bit<24> tenant;
}
