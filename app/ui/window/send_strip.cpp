#include "send_strip.h"

#include "midi/describe.h"
#include "midi/text.h"
#include "ui/look/theme.h"

#include <QBoxLayout>

namespace fivepin::ui {
namespace {

/// A third of a second on a DIN cable.
constexpr qint64 kLongBacklog = 1000;

} // namespace

SendStrip::SendStrip(session::Session& session) : session_(session) {
    text_->setFont(textFont(12));
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    progress_->setAccessibleName(tr("Sending"));
    progress_->setTextVisible(false);
    QPushButton* cancel = makeButton(tr("Cancel"));
    cancel->setProperty("small", true);
    connect(cancel, &QPushButton::clicked, this, [this] { session_.cancel(route_); });
    connect(&session, &session::Session::backlogsChanged, this, &SendStrip::showBacklog);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kWide, space::kTight, space::kTight, space::kTight);
    layout->setSpacing(space::kWide);
    layout->addWidget(text_, 1);
    layout->addWidget(progress_, 2);
    layout->addWidget(cancel);
    hide();
}

/// It keeps to one route until that is done, so that Cancel means what the user has read.
void SendStrip::showBacklog() {
    const std::vector<engine::Backlog>& all = session_.backlogs();
    auto backlog = std::ranges::find(all, route_, &engine::Backlog::route);
    if (backlog == all.end() || peak_ < kLongBacklog) {
        backlog = all.begin();
        peak_ = 0;
    }
    peak_ = backlog == all.end() ? 0 : std::max(peak_, backlog->bytes);
    setVisible(peak_ >= kLongBacklog);
    if (peak_ < kLongBacklog)
        return;
    route_ = backlog->route;
    const QString left = tr("%1 left to send to %2")
                             .arg(byteCount(backlog->bytes), session_.names().value(route_.output));
    const QString source = midi::sourceName(route_.source, session_.names());
    text_->setText(printable(source.isEmpty() ? left : source + ": " + left));
    progress_->setValue(static_cast<int>(100 - 100 * backlog->bytes / peak_));
}

} // namespace fivepin::ui
