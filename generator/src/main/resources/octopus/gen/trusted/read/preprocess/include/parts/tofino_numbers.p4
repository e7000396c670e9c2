// Tofino's widths, constants, enums and errors.
#if __TARGET_TOFINO__ == 1
#define MIRROR_ID_WIDTH 10
#define MIRROR_TYPE_WIDTH 3
#define QUEUE_ID_WIDTH 5
const bit<32> PORT_METADATA_SIZE = 64;
#else
#define MIRROR_ID_WIDTH 8
#define MIRROR_TYPE_WIDTH 4
#define QUEUE_ID_WIDTH 7
const bit<32> PORT_METADATA_SIZE = 192;
typedef bit<MIRROR_TYPE_WIDTH> CloneId_t;
#endif
#define DIGEST_TYPE_WIDTH 3
#define L1_EXCLUSION_ID_WIDTH 16
#define L2_EXCLUSION_ID_WIDTH 9
#define MULTICAST_GROUP_ID_WIDTH 16
#define PORT_ID_WIDTH 9
#define REPLICATION_ID_WIDTH 16
#define RESUBMIT_TYPE_WIDTH 3

typedef bit<DIGEST_TYPE_WIDTH> DigestType_t;
typedef bit<L1_EXCLUSION_ID_WIDTH> L1ExclusionId_t;
typedef bit<L2_EXCLUSION_ID_WIDTH> L2ExclusionId_t;
typedef bit<MIRROR_ID_WIDTH> MirrorId_t;
typedef bit<MIRROR_TYPE_WIDTH> MirrorType_t;
typedef bit<MULTICAST_GROUP_ID_WIDTH> MulticastGroupId_t;
typedef bit<PORT_ID_WIDTH> PortId_t;
typedef bit<QUEUE_ID_WIDTH> QueueId_t;
typedef bit<REPLICATION_ID_WIDTH> ReplicationId_t;
typedef bit<RESUBMIT_TYPE_WIDTH> ResubmitType_t;
typedef error ParserError_t;

// A port's number is two bits for its pipeline, then seven for its place in that.
#define DEVPORT_PIPE(number) (number)[8:7]
#define DEVPORT_PORT(number) (number)[6:0]
#define DEVPORT_PIPE_MASK 0x180
#define DEVPORT_PORT_MASK 0x7f

#define PACK_VERSION(major, minor, patch) (((major) * 4096 + (minor)) * 4096 + (patch))
#define COMPILER_VERSION PACK_VERSION(__p4c_major__, __p4c_minor__, __p4c_patchlevel__)

// Each is one bit of parser_err.
#define OCTOPUS_FLAG(name, place) const bit<16> name = 16w1 << place;
const bit<16> PARSER_ERROR_OK = 0;
OCTOPUS_FLAG(PARSER_ERROR_NO_MATCH, 0)
OCTOPUS_FLAG(PARSER_ERROR_PARTIAL_HDR, 1)
OCTOPUS_FLAG(PARSER_ERROR_CTR_RANGE, 2)
OCTOPUS_FLAG(PARSER_ERROR_TIMEOUT_USER, 3)
OCTOPUS_FLAG(PARSER_ERROR_TIMEOUT_HW, 4)
OCTOPUS_FLAG(PARSER_ERROR_SRC_EXT, 5)
OCTOPUS_FLAG(PARSER_ERROR_PHV_OWNER, 7)
OCTOPUS_FLAG(PARSER_ERROR_MULTIWRITE, 8)
OCTOPUS_FLAG(PARSER_ERROR_ARAM_MBE, 10)
OCTOPUS_FLAG(PARSER_ERROR_FCS, 11)
#if OCTOPUS_TNA == 1
OCTOPUS_FLAG(PARSER_ERROR_DST_CONT, 6)
#else
OCTOPUS_FLAG(PARSER_ERROR_CSUM_MBE, 12)
#endif
#undef OCTOPUS_FLAG

error { CounterRange, Timeout, PhvOwner, MultiWrite, IbufOverflow, IbufUnderflow }

enum CounterType_t { PACKETS, BYTES, PACKETS_AND_BYTES }
enum HashAlgorithm_t { IDENTITY, RANDOM, XOR8, XOR16, XOR32, CRC8, CRC16, CRC32, CRC64, CUSTOM }
enum MathOp_t { MUL, SQR, SQRT, DIV, RSQR, RSQRT }
enum bit<8> MeterColor_t { GREEN = 0, YELLOW = 1, RED = 3 }
enum MeterType_t { PACKETS, BYTES }
enum SelectorMode_t { FAIR, RESILIENT }
