#include "alsa_peer.h"
#include "port_contract.h"
#include "support/suite.h"

namespace fivepin::test {

class AlsaContractTest : public PortContract {
    Q_OBJECT

public:
    AlsaContractTest() : PortContract("alsa:", 40000) {}

private slots:
    void initTestCase() { REQUIRE_ALSA(); }
};

FIVEPIN_TEST(AlsaContractTest);

} // namespace fivepin::test

#include "alsa_contract_test.moc"
