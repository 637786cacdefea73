#pragma once

#include "engine/sources/keyboard.h"
#include "midi/naming.h"
#include "ui/look/parts.h"
#include "ui/look/search_list.h"

class QLineEdit;

namespace fivepin::ui {

/// Shows the program of the piano's channel. It opens a list of the device's patches or, with no
/// device, of General MIDI's programs and fields for a bank.
class PatchPicker final : public QPushButton {
    Q_OBJECT

public:
    explicit PatchPicker(engine::Keyboard& keyboard);

    struct Target {
        QString port;
        midi::SharedDevice device;

        bool operator==(const Target& other) const = default;
    };

    /// The devices that the piano reaches. A patch goes to one of them alone.
    void setTargets(const std::vector<Target>& targets);
    void setNotation(const midi::Notation& notation);
    /// What the channel has been sent. Showing it sends nothing.
    void showSound(const midi::Sound& sound, bool hasProgram);
    /// For the patch that is shown.
    midi::KeyNames keyNames() const;

signals:
    void targetChanged();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Row {
        const midi::PatchBank* bank; ///< Null for a plain program number.
        midi::Patch patch;
    };

    void buildPopup();
    void setTarget(const Target& target);
    void fillBanks();
    void open();
    void fillList();
    void choose(int row);
    std::vector<Row> allRows() const;
    bool hasPatches() const { return device_ && !device_->description().banks.empty(); }
    const midi::Patch* shownPatch() const;
    void showTitle();

    engine::Keyboard& keyboard_;
    std::vector<Target> targets_;
    QString port_; ///< Of the target whose patches are listed.
    midi::SharedDevice device_;
    midi::Notation notation_;
    midi::Sound sound_;
    bool hasProgram_ = false;
    /// By channel. A bank that a SysEx chooses cannot be told from the controllers.
    std::array<std::optional<midi::Patch>, kChannelCount> chosen_;
    std::vector<Row> rows_;

    // Made when it is first opened.
    QFrame* popup_ = nullptr;
    SearchList* list_ = nullptr;
    Choice* target_ = nullptr;
    Choice* bank_ = nullptr;
    QWidget* bankFields_ = nullptr;
    QLineEdit* coarse_ = nullptr;
    QLineEdit* fine_ = nullptr;
};

} // namespace fivepin::ui
