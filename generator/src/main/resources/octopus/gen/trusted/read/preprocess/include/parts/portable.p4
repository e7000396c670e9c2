// What PSA and PNA have in common. The includer defines OCTOPUS_TYPE and OCTOPUS_FUNCTION, which
// put its prefix on a name, and OCTOPUS_PURE and OCTOPUS_READS, which annotate the methods that use
// or change no state. It removes all these macros, and OCTOPUS_NUMBER, when it is done.

// A kind of number has a type of its own, a second for use in headers, and conversions.
#define OCTOPUS_NUMBER(kind, width, widthInHeader) \
    typedef bit<width> kind##Uint_t; \
    type kind##Uint_t kind##_t; \
    typedef bit<widthInHeader> kind##InHeaderUint_t; \
    type kind##InHeaderUint_t kind##InHeader_t; \
    kind##_t OCTOPUS_FUNCTION(kind##_header_to_int)(in kind##InHeader_t x) { \
        return (kind##_t) (bit<width>) (bit<widthInHeader>) x; \
    } \
    kind##InHeader_t OCTOPUS_FUNCTION(kind##_int_to_header)(in kind##_t x) { \
        return (kind##InHeader_t) (bit<widthInHeader>) (bit<width>) x; \
    }

OCTOPUS_NUMBER(ClassOfService, 8, 8)
OCTOPUS_NUMBER(MulticastGroup, 32, 32)
OCTOPUS_NUMBER(PacketLength, 16, 16)
OCTOPUS_NUMBER(PortId, 32, 32)
OCTOPUS_NUMBER(Timestamp, 64, 64)
typedef error ParserError_t;

enum OCTOPUS_TYPE(CounterType_t) { PACKETS, BYTES, PACKETS_AND_BYTES }
enum OCTOPUS_TYPE(MeterColor_t) { RED, GREEN, YELLOW }
enum OCTOPUS_TYPE(MeterType_t) { PACKETS, BYTES }

// These are only named, so that an instance outside a control can be read.
extern ActionProfile {} extern ActionSelector {}
extern DirectCounter<W> {} extern DirectMeter {}

extern Digest<T> { Digest(); void pack(in T data); }
extern InternetChecksum {
    InternetChecksum();
    void add<T>(in T data);
    void subtract<T>(in T data);
    void clear();
    OCTOPUS_READS bit<16> get();
    OCTOPUS_READS bit<16> get_state();
    void set_state(in bit<16> checksum_state);
}
extern Checksum<W> {
    Checksum(OCTOPUS_TYPE(HashAlgorithm_t) hash);
    void update<T>(in T data);
    void clear();
    OCTOPUS_READS W get();
}
extern Hash<O> {
    Hash(OCTOPUS_TYPE(HashAlgorithm_t) algo);
    OCTOPUS_PURE O get_hash<D>(in D data);
    OCTOPUS_PURE O get_hash<T, D>(in T base, in D data, in T max);
}
extern Counter<W, S> {
    Counter(bit<32> n_counters, OCTOPUS_TYPE(CounterType_t) type);
    void count(in S index);
    void count(in S index, in bit<32> increment);
}
extern Meter<S> {
    Meter(bit<32> n_meters, OCTOPUS_TYPE(MeterType_t) type);
    OCTOPUS_TYPE(MeterColor_t) execute(in S index);
    OCTOPUS_TYPE(MeterColor_t) execute(in S index, in OCTOPUS_TYPE(MeterColor_t) color);
}
extern Random<T> { Random(T min, T max); T read(); }
extern Register<T, S> {
    Register(bit<32> size);
    Register(bit<32> size, T initial_value);
    OCTOPUS_READS T read(in S index);
    void write(in S index, in T value);
}
