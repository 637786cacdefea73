#include <Fivepin.h>
#include <cstdio>

int main() {
    using namespace fivepin;
    for (const uint8_t byte :
         Encoder().encode(Message::noteOn(Channel(), Note(60), Value7(100)), 0))
        std::printf("%02X", byte);
}
