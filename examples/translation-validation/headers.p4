header ethernet_t { bit<48> dst; bit<48> src; bit<16> ether_type; }
header label_t    { bit<20> label; bit<3> traffic_class; bit<1> bottom; bit<8> ttl; }
header ipv4_t     { bit<4> version; bit<156> rest; }
header ipv6_t     { bit<4> version; bit<316> rest; }

struct headers_t {
    ethernet_t ethernet;
    label_t[3] mpls;
    ipv4_t     ipv4;
    ipv6_t     ipv6;
}
