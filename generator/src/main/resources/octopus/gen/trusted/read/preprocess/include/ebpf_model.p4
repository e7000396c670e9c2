// What parsers need from the eBPF filter architecture.
#ifndef _EBPF_MODEL_P4_
#define _EBPF_MODEL_P4_
#include <core.p4>

extern CounterArray {
    CounterArray(bit<32> max_index, bool sparse);
    void add(in bit<32> index, in bit<32> value);
    void increment(in bit<32> index);
}

// These are only named, so that an instance outside a control can be read.
extern array_table {} extern hash_table {}

parser parse<H>(packet_in packet, out H headers);
control filter<H>(inout H headers, out bool accept);
package ebpfFilter<H>(parse<H> prs, filter<H> filt);

#endif
