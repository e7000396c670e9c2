// The same endpoint, with one sub-parser for the outer and the inner layers.
#include <core.p4>
#include "headers.p4"

parser Layers(packet_in packet, inout layers_t hdr) {
    state start {
        packet.extract(hdr.ethernet);
        transition select(hdr.ethernet.ether_type) {
            EtherType.VLAN: vlan;
            EtherType.QINQ: vlan;
            EtherType.ARP: arp;
            EtherType.IPV4: ipv4;
            EtherType.IPV6: ipv6;
            default: accept;
        }
    }

    state vlan {
        packet.extract(hdr.vlan.next);
        transition select(hdr.vlan.last.ether_type) {
            EtherType.VLAN: vlan;
            EtherType.QINQ: vlan;
            EtherType.ARP: arp;
            EtherType.IPV4: ipv4;
            EtherType.IPV6: ipv6;
            default: accept;
        }
    }

    state arp {
        packet.extract(hdr.arp);
        transition accept;
    }

    state ipv4 {
        packet.extract(hdr.ipv4);
        verify(hdr.ipv4.version == 4, error.BadVersion);
        verify(hdr.ipv4.ihl >= 5, error.BadHeaderLength);
        packet.extract(hdr.ipv4_options, ((bit<32>) hdr.ipv4.ihl - 5) * 32);
        transition select(hdr.ipv4.fragment_offset, hdr.ipv4.protocol) {
            (0, Protocol.ICMP): icmp;
            (0, Protocol.TCP): tcp;
            (0, Protocol.UDP): udp;
            default: accept;
        }
    }

    state ipv6 {
        packet.extract(hdr.ipv6);
        verify(hdr.ipv6.version == 6, error.BadVersion);
        transition select(hdr.ipv6.next_header) {
            Protocol.ICMPV6: icmp;
            Protocol.TCP: tcp;
            Protocol.UDP: udp;
            default: accept;
        }
    }

    state icmp {
        packet.extract(hdr.icmp);
        transition accept;
    }

    state tcp {
        packet.extract(hdr.tcp);
        transition accept;
    }

    state udp {
        packet.extract(hdr.udp);
        transition accept;
    }
}

parser Layered(packet_in packet, out headers_t hdr, out metadata_t meta, in bit<9> ingress_port) {
    Layers() layers;

    state start {
        meta.tenant = 0;
        transition select(ingress_port) {
            CPU_PORT: from_cpu;
            default: outer;
        }
    }

    state from_cpu {
        packet.extract(hdr.from_cpu);
        transition outer;
    }

    state outer {
        layers.apply(packet, hdr.outer);
        transition select(hdr.outer.udp.isValid(), hdr.outer.ipv4.isValid(), hdr.outer.ipv6.isValid()) {
            (true, _, _): over_udp;
            (_, true, _): over_ipv4;
            (_, _, true): over_ipv6;
            default: accept;
        }
    }

    state over_udp {
        transition select(hdr.outer.udp.dst_port) {
            PORT_VXLAN: vxlan;
            PORT_GENEVE: geneve;
            default: accept;
        }
    }

    state over_ipv4 {
        transition select(hdr.outer.ipv4.fragment_offset, hdr.outer.ipv4.protocol) {
            (0, Protocol.GRE): gre;
            default: accept;
        }
    }

    state over_ipv6 {
        transition select(hdr.outer.ipv6.next_header) {
            Protocol.GRE: gre;
            default: accept;
        }
    }

    state vxlan {
        packet.extract(hdr.vxlan);
        meta.tenant = hdr.vxlan.vni;
        transition inner;
    }

    state geneve {
        packet.extract(hdr.geneve);
        verify(hdr.geneve.version == 0, error.BadVersion);
        packet.advance((bit<32>) hdr.geneve.option_words * 32);
        meta.tenant = hdr.geneve.vni;
        transition select(hdr.geneve.protocol) {
            EtherType.BRIDGED: inner;
            default: accept;
        }
    }

    state gre {
        transition select(packet.lookahead<bit<32>>()) {
            0x20006558: nvgre;
            default: accept;
        }
    }

    state nvgre {
        packet.extract(hdr.nvgre);
        meta.tenant = hdr.nvgre.vsid;
        transition inner;
    }

    state inner {
        layers.apply(packet, hdr.inner);
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr, out metadata_t meta, in bit<9> ingress_port);
package Device(Shape p);
Device(Layered()) main;
