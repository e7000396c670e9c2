header ethernet_t { bit<48> destination; bit<48> source; bit<16> ether_type; }
header ipv4_t {
    bit<4> version; bit<4> ihl; bit<8> tos; bit<16> length; bit<16> identification;
    bit<3> flags; bit<13> fragment_offset; bit<8> ttl; bit<8> protocol; bit<16> checksum;
    bit<32> source; bit<32> destination;
}
header option_t { bit<32> word; }
header udp_t { bit<16> source_port; bit<16> destination_port; bit<16> length; bit<16> checksum; }
header lldp_t { bit<7> kind; bit<9> length; }

struct headers_t { ethernet_t ethernet; lldp_t lldp; ipv4_t ipv4; option_t option; udp_t udp; }

struct metadata_t {
    bool bad_checksum;
    // The UDP checksum without the fields that the ingress rewrites. The deparser adds them again.
    bit<16> residual;
}

const bit<16> ETHERTYPE_IPV4 = 0x0800;
const bit<16> ETHERTYPE_LLDP = 0x88cc;
const bit<8> PROTOCOL_UDP = 17;
