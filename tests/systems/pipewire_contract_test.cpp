#include "port_contract.h"
#include "support/suite.h"

namespace fivepin::test {

class PipeWireContractTest : public PortContract {
    Q_OBJECT

public:
    PipeWireContractTest() : PortContract("jack:", 8000) {}

private:
    std::optional<PipeWireServer> server_;

private slots:
    void initTestCase() {
        if (!PipeWireServer::isInstalled())
            QSKIP("PipeWire is not installed: scripts/packages pipewire.");
        server_.emplace();
        PipeWireServer::useItsJack(true);
    }
    void cleanupTestCase() { server_.reset(); }
};

FIVEPIN_TEST(PipeWireContractTest);

} // namespace fivepin::test

#include "pipewire_contract_test.moc"
