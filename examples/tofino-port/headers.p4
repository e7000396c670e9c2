// The controller puts this before the frames that it sends.
header from_cpu_t { bit<7> unused; bit<9> egress_port; }
header ethernet_t { bit<48> destination; bit<48> source; bit<16> ether_type; }
header vlan_t { bit<3> priority; bit<1> may_drop; bit<12> id; bit<16> ether_type; }

struct headers_t { from_cpu_t from_cpu; ethernet_t ethernet; vlan_t vlan; }
struct metadata_t { bit<12> vlan_id; }

const bit<9> CPU_PORT = 64;
const bit<16> ETHERTYPE_VLAN = 0x8100;
const bit<12> DEFAULT_VLAN = 1;
