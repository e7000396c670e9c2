// A link header, up to two labels, and a message whose first byte gives its length.
#include <core.p4>

header link_t { bit<16> address; bit<8> kind; }
header label_t { bit<7> value; bit<1> last; }
header size_t { bit<8> bytes; }
header body_t { varbit<32> data; }

struct headers_t { link_t link; label_t[2] labels; size_t size; body_t body; }
struct port_t { bit<4> number; }

parser Parser(packet_in packet, out headers_t hdr, in port_t port);
package Switch(Parser p);
