#include "send_strip.h"

#include "midi/text.h"
#include "ui/look/theme.h"

#include <QBoxLayout>

namespace fivepin::ui {
namespace {

/// A third of a second on a DIN cable.
constexpr qint64 kLongBacklog = 1000;

} // namespace

SendStrip::SendStrip() {
    text_->setFont(textFont(12));
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    progress_->setAccessibleName(tr("Sending"));
    progress_->setTextVisible(false);
    QPushButton* cancel = makeButton(tr("Cancel"));
    cancel->setProperty("small", true);
    connect(cancel, &QPushButton::clicked, this, &SendStrip::cancelled);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kWide, space::kTight, space::kTight, space::kTight);
    layout->setSpacing(space::kWide);
    layout->addWidget(text_, 1);
    layout->addWidget(progress_, 2);
    layout->addWidget(cancel);
    hide();
}

void SendStrip::showUpdate(const engine::EngineUpdate& latest) {
    peak_ = latest.backlogBytes == 0 ? 0 : std::max(peak_, latest.backlogBytes);
    setVisible(peak_ >= kLongBacklog);
    if (peak_ < kLongBacklog)
        return;
    text_->setText(tr("%1 left to send to %2")
                       .arg(byteCount(latest.backlogBytes),
                            printable(latest.names.value(latest.backlogPort))));
    progress_->setValue(static_cast<int>(100 - 100 * latest.backlogBytes / peak_));
}

} // namespace fivepin::ui
