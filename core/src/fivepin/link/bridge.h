#pragma once

#include "out_queue.h"
#include "protocol.h"

namespace fivepin {
namespace link {

/// What the DIN IN receiver saw.
struct DinByte {
    Micros time;
    uint8_t value;
    uint8_t overrunsBefore; ///< Bytes that came before this one and were not kept.
    bool framingError;      ///< `value` is not to be trusted.
};

/// The hardware under Bridge. No call may block.
class BridgeIo {
public:
    virtual Micros micros() = 0;

    virtual bool readHost(uint8_t& byte) = 0;
    /// Takes all `size` bytes or, returning false, none.
    virtual bool writeHost(const uint8_t* bytes, uint8_t size) = 0;

    virtual bool readDin(DinByte& byte) = 0;
    virtual bool dinCanWrite() = 0;
    virtual void writeDin(uint8_t byte) = 0;
    /// Whether the last byte written has wholly left.
    virtual bool dinIdle() = 0;

protected:
    ~BridgeIo() = default;
};

/// The board's end of the link: all that the bridge firmware does, apart from the hardware.
class Bridge {
public:
    Bridge(BridgeIo& io, Board board) : io_(io), board_(board) {}

    /// Does whatever is due. Call it at least every 300 µs while busy(), and otherwise whenever a
    /// byte arrives and every few milliseconds.
    void poll();
    bool busy() const { return batch_.size() != 0 || !out_.empty() || !reportedIdle_; }

private:
    void readHost(Micros now);
    void handle(const Frame& frame);
    void greet(const Hello& hello);
    void endSession();
    void readDin();
    void addToBatch(const DinByte& byte);
    bool sendBatch();
    void writeDin();
    void report(Micros now);
    void announce(Micros now);
    bool send(const Frame& frame);

    BridgeIo& io_;
    const Board board_;
    FrameDecoder decoder_;
    OutQueue out_;
    Frame batch_; ///< DIN IN bytes that have not gone to the host yet.
    Counters counters_ = {};
    Micros heardAt_ = 0;
    Micros reportedAt_ = 0;
    uint16_t session_ = 0;
    Offset inOffset_ = 0;
    Offset reportedTaken_ = 0;
    bool connected_ = false;
    bool reportedIdle_ = true;
    bool reportDue_ = true;
};

} // namespace link
} // namespace fivepin
