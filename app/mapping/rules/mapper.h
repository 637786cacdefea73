#pragma once

#include "conversion.h"
#include "rule_set.h"

#include <set>
#include <unordered_map>

namespace fivepin::mapping {

/// What the inputs have done, for a window to show.
struct Activity {
    Levels levels;               ///< After the rules.
    std::set<std::size_t> fired; ///< Rules, by their place in the rule set.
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
    void setRules(RuleSet ruleSet);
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
        MessageSpec to;
        Output ending;
    };
    struct Input {
        ValueReader reader;
        HeldNotes heldNotes;
        std::map<Address, Latch> latches;
        std::map<std::pair<std::size_t, Address>, Memory> memories;
        /// By channel: whether a parameter's choice was passed on since the last null.
        std::array<bool, kChannelCount> owesNull{};
    };
    /// One message on its way through the rules.
    struct RuleContext {
        Input& input;
        const midi::Event& event;
        Readings readings;
        Outputs out{};
        std::array<Outputs, 2> endings{}; ///< Of the plain reading, and of the assembled one.
    };

    void runRules(RuleContext& context, const PortTest& isInput);
    void apply(std::size_t index, const Reading& reading, RuleContext& context);
    void passOn(RuleContext& context) const;
    bool passChoice(RuleContext& context) const;
    static void settle(RuleContext& context);
    std::optional<Level> known(const ValueEncoder& encoder) const;
    Outputs remembered(Outputs out);
    void remember(const midi::Event& event, Levels* update);

    RuleSet ruleSet_;
    bool readsParameters_ = false;
    std::map<midi::PortId, Input> inputs_;
    ValueReader outgoing_;
    std::unordered_map<std::uint64_t, Level> levels_;
    Activity activity_;
};

} // namespace fivepin::mapping
