// What parsers need from the Portable NIC Architecture on Linux traffic control.
#ifndef __PNA_P4__
#define __PNA_P4__
#include <core.p4>
#define OCTOPUS_TC
#include "parts/nic_without_pre_control.p4"
#undef OCTOPUS_TC

// What the kernel knows of the packet.
extern void skb_get_meta();
extern void skb_set_meta();
extern bit<1> skb_get_from_ingress();
extern bit<1> skb_get_tc_at_ingress();
#define OCTOPUS_PROPERTY(name, width) \
    extern bit<width> skb_get_##name(); extern void skb_set_##name(in bit<width> dummy);
OCTOPUS_PROPERTY(mark, 32)
OCTOPUS_PROPERTY(protocol, 16)
OCTOPUS_PROPERTY(queue_mapping, 16)
OCTOPUS_PROPERTY(tc_classid, 16)
OCTOPUS_PROPERTY(tc_index, 16)
OCTOPUS_PROPERTY(tstamp, 64)
#undef OCTOPUS_PROPERTY

// How the control plane sees the stateful externs.
#define OCTOPUS_RATES bit<64> cir; bit<64> cbs; bit<64> pir; bit<64> pbs;
struct tc_ControlPath_Counter<W, S> { S index; W pkts; W bytes; }
struct tc_ControlPath_Digest<T> { bit<32> index; T data; }
struct tc_ControlPath_DirectCounter<W> { bit<32> index; W pkts; W bytes; }
struct tc_ControlPath_DirectMeter { bit<32> index; OCTOPUS_RATES }
struct tc_ControlPath_Meter<S> { S index; OCTOPUS_RATES }
struct tc_ControlPath_Register<T> { bit<32> index; T a_value; }
#undef OCTOPUS_RATES

#endif
