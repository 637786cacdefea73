#include "port_contract.h"
#include "support/suite.h"

namespace fivepin::test {

class JackContractTest : public PortContract {
    Q_OBJECT

public:
    JackContractTest() : PortContract("jack:", 16000) {}

private:
    std::optional<JackServer> server_;

private slots:
    void init() { server_.emplace(); }
    void cleanup() { server_.reset(); }
};

FIVEPIN_TEST(JackContractTest);

} // namespace fivepin::test

#include "jack_contract_test.moc"
