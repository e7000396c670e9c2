// A tunnel endpoint for VXLAN, Geneve and NVGRE, with the outer and inner layers spelt out.
#include <core.p4>
#include "headers.p4"

parser Flat(packet_in packet, out headers_t hdr, out metadata_t meta, in bit<9> ingress_port) {
    state start {
        meta.tenant = 0;
        transition select(ingress_port) {
            CPU_PORT: from_cpu;
            default: outer_ethernet;
        }
    }

    state from_cpu {
        packet.extract(hdr.from_cpu);
        transition outer_ethernet;
    }

    state outer_ethernet {
        packet.extract(hdr.outer.ethernet);
        transition select(hdr.outer.ethernet.ether_type) {
            EtherType.VLAN: outer_vlan;
            EtherType.QINQ: outer_vlan;
            EtherType.ARP: outer_arp;
            EtherType.IPV4: outer_ipv4;
            EtherType.IPV6: outer_ipv6;
            default: accept;
        }
    }

    state outer_vlan {
        packet.extract(hdr.outer.vlan.next);
        transition select(hdr.outer.vlan.last.ether_type) {
            EtherType.VLAN: outer_vlan;
            EtherType.QINQ: outer_vlan;
            EtherType.ARP: outer_arp;
            EtherType.IPV4: outer_ipv4;
            EtherType.IPV6: outer_ipv6;
            default: accept;
        }
    }

    state outer_arp {
        packet.extract(hdr.outer.arp);
        transition accept;
    }

    state outer_ipv4 {
        packet.extract(hdr.outer.ipv4);
        verify(hdr.outer.ipv4.version == 4, error.BadVersion);
        verify(hdr.outer.ipv4.ihl >= 5, error.BadHeaderLength);
        packet.extract(hdr.outer.ipv4_options, ((bit<32>) hdr.outer.ipv4.ihl - 5) * 32);
        transition select(hdr.outer.ipv4.fragment_offset, hdr.outer.ipv4.protocol) {
            (0, Protocol.ICMP): outer_icmp;
            (0, Protocol.TCP): outer_tcp;
            (0, Protocol.UDP): outer_udp;
            (0, Protocol.GRE): gre;
            default: accept;
        }
    }

    state outer_ipv6 {
        packet.extract(hdr.outer.ipv6);
        verify(hdr.outer.ipv6.version == 6, error.BadVersion);
        transition select(hdr.outer.ipv6.next_header) {
            Protocol.ICMPV6: outer_icmp;
            Protocol.TCP: outer_tcp;
            Protocol.UDP: outer_udp;
            Protocol.GRE: gre;
            default: accept;
        }
    }

    state outer_icmp {
        packet.extract(hdr.outer.icmp);
        transition accept;
    }

    state outer_tcp {
        packet.extract(hdr.outer.tcp);
        transition accept;
    }

    state outer_udp {
        packet.extract(hdr.outer.udp);
        transition select(hdr.outer.udp.dst_port) {
            PORT_VXLAN: vxlan;
            PORT_GENEVE: geneve;
            default: accept;
        }
    }

    state vxlan {
        packet.extract(hdr.vxlan);
        meta.tenant = hdr.vxlan.vni;
        transition inner_ethernet;
    }

    state geneve {
        packet.extract(hdr.geneve);
        verify(hdr.geneve.version == 0, error.BadVersion);
        packet.advance((bit<32>) hdr.geneve.option_words * 32);
        meta.tenant = hdr.geneve.vni;
        transition select(hdr.geneve.protocol) {
            EtherType.BRIDGED: inner_ethernet;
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
        transition inner_ethernet;
    }

    state inner_ethernet {
        packet.extract(hdr.inner.ethernet);
        transition select(hdr.inner.ethernet.ether_type) {
            EtherType.VLAN: inner_vlan;
            EtherType.QINQ: inner_vlan;
            EtherType.ARP: inner_arp;
            EtherType.IPV4: inner_ipv4;
            EtherType.IPV6: inner_ipv6;
            default: accept;
        }
    }

    state inner_vlan {
        packet.extract(hdr.inner.vlan.next);
        transition select(hdr.inner.vlan.last.ether_type) {
            EtherType.VLAN: inner_vlan;
            EtherType.QINQ: inner_vlan;
            EtherType.ARP: inner_arp;
            EtherType.IPV4: inner_ipv4;
            EtherType.IPV6: inner_ipv6;
            default: accept;
        }
    }

    state inner_arp {
        packet.extract(hdr.inner.arp);
        transition accept;
    }

    state inner_ipv4 {
        packet.extract(hdr.inner.ipv4);
        verify(hdr.inner.ipv4.version == 4, error.BadVersion);
        verify(hdr.inner.ipv4.ihl >= 5, error.BadHeaderLength);
        packet.extract(hdr.inner.ipv4_options, ((bit<32>) hdr.inner.ipv4.ihl - 5) * 32);
        transition select(hdr.inner.ipv4.fragment_offset, hdr.inner.ipv4.protocol) {
            (0, Protocol.ICMP): inner_icmp;
            (0, Protocol.TCP): inner_tcp;
            (0, Protocol.UDP): inner_udp;
            default: accept;
        }
    }

    state inner_ipv6 {
        packet.extract(hdr.inner.ipv6);
        verify(hdr.inner.ipv6.version == 6, error.BadVersion);
        transition select(hdr.inner.ipv6.next_header) {
            Protocol.ICMPV6: inner_icmp;
            Protocol.TCP: inner_tcp;
            Protocol.UDP: inner_udp;
            default: accept;
        }
    }

    state inner_icmp {
        packet.extract(hdr.inner.icmp);
        transition accept;
    }

    state inner_tcp {
        packet.extract(hdr.inner.tcp);
        transition accept;
    }

    state inner_udp {
        packet.extract(hdr.inner.udp);
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr, out metadata_t meta, in bit<9> ingress_port);
package Device(Shape p);
Device(Flat()) main;
