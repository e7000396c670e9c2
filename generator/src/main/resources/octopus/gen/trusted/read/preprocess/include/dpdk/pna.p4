// What parsers need from the Portable NIC Architecture on DPDK.
#ifndef __PNA_P4__
#define __PNA_P4__
#include <core.p4>

enum PNA_HashAlgorithm_t {
    IDENTITY, CRC32, CRC32_CUSTOM, CRC16, CRC16_CUSTOM, ONES_COMPLEMENT16, TOEPLITZ, TARGET_DEFAULT
}
#include "parts/nic_with_pre_control.p4"

enum ipsec_status { IPSEC_SUCCESS, IPSEC_ERROR }
extern ipsec_accelerator {
    ipsec_accelerator();
    bool from_ipsec(out ipsec_status status);
    void disable();
    void enable();
    void set_ip_header_offset<T>(in T offset);
    void set_sa_index<T>(in T sa_index);
}

#endif
