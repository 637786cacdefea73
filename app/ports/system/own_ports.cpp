#include "own_ports.h"

#include <atomic>
#include <map>
#include <mutex>

namespace fivepin::ports {
namespace {

std::atomic<bool> notesOutlast = false;
std::mutex plansMutex;

std::map<QString, VirtualPortPlan>& plans() {
    static std::map<QString, VirtualPortPlan> all;
    return all;
}

VirtualPortPlan& planFor(const QString& name) {
    return plans()
        .try_emplace(name, VirtualPortPlan{static_cast<int>(plans().size())})
        .first->second;
}

} // namespace

QString cutToBytes(QString name, qsizetype bytes) {
    name.truncate(bytes);
    while (name.toUtf8().size() > bytes || (!name.isEmpty() && name.back().isHighSurrogate()))
        name.chop(1);
    return name;
}

void planVirtualPorts(const std::vector<PortSpec>& inputs, const std::vector<PortSpec>& outputs) {
    const std::scoped_lock lock(plansMutex);
    for (auto& [name, plan] : plans())
        plan.input = plan.output = false;
    for (const auto& [specs, use] :
         {std::pair(&inputs, &VirtualPortPlan::input), {&outputs, &VirtualPortPlan::output}}) {
        for (const PortSpec& spec : *specs) {
            if (spec.kind == PortSpec::Kind::Virtual)
                planFor(spec.name).*use = true;
        }
    }
}

VirtualPortPlan planOfVirtualPort(const QString& name) {
    const std::scoped_lock lock(plansMutex);
    return planFor(name);
}

void declareNotesOutlastProcess() {
    notesOutlast = true;
}

bool notesOutlastProcess() {
    return notesOutlast;
}

} // namespace fivepin::ports
