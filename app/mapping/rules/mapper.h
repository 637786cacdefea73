#pragma once

#include "conversion.h"
#include "patch.h"

#include <set>
#include <unordered_map>

namespace fivepin::mapping {

/// What the inputs have done, for a window to show.
struct Activity {
    Levels levels;               ///< After the rules.
    std::set<std::size_t> fired; ///< Rules, by their place in the patch.
    /// For rules with pickup: where the hardware stands, or nothing once it has taken over.
    std::map<Address, std::optional<Level>> withheld;

    bool isEmpty() const { return levels.empty() && fired.empty() && withheld.empty(); }
    void add(const Activity& later);
};

/// Runs the rules on the messages of any number of inputs. Without rules it changes nothing, but
/// still knows how to release each input's notes.
class Mapper {
public:
    /// Whether a rule's port means the input at hand.
    using PortTest = std::function<bool(const QString& port)>;

    /// Notes that are held sound on. Call endOrphans() for each input afterwards.
    void setPatch(Patch patch);
    /// Ends what a toggle has left on, if its rule has gone.
    Outputs endOrphans(midi::PortId input);

    /// For a whole message.
    Outputs process(midi::PortId input, const PortTest& isInput, const midi::Event& event);
    /// Ends all that an input has left sounding.
    Outputs release(midi::PortId input);
    /// For Panic, which silences the outputs itself.
    void forgetHeld();
    /// For a message that goes out from elsewhere, so that pickup knows of it.
    void observe(const midi::Event& event) { remember(event, nullptr); }

    Activity takeActivity() { return std::exchange(activity_, {}); }

private:
    struct Latch {
        Signal to;
        Output ending;
    };
    struct Input {
        SignalReader reader;
        Ledger ledger;
        std::map<Address, Latch> latches;
        std::map<std::pair<std::size_t, Address>, Memory> memories;
        /// By channel: whether a parameter's choice was passed on since the last null.
        std::array<bool, kChannelCount> owesNull{};
    };
    /// One message on its way through the rules.
    struct Passage {
        Input& input;
        const midi::Event& event;
        Readings readings;
        Outputs out{};
        std::array<Outputs, 2> endings{}; ///< Of the plain reading, and of the assembled one.
    };

    void runRules(Passage& passage, const PortTest& isInput);
    void apply(std::size_t index, const Reading& reading, Passage& passage);
    void passOn(Passage& passage) const;
    bool passChoice(Passage& passage) const;
    static void settle(Passage& passage);
    std::optional<Level> known(const Outlet& outlet) const;
    Outputs remembered(Outputs out);
    void remember(const midi::Event& event, Levels* news);

    Patch patch_;
    bool readsParameters_ = false;
    std::map<midi::PortId, Input> inputs_;
    SignalReader outgoing_;
    std::unordered_map<std::uint64_t, Level> levels_;
    Activity activity_;
};

} // namespace fivepin::mapping
