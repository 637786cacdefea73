#pragma once

#include "ports/port.h"

#include <QWidget>

namespace fivepin::ui {

/// Trouble and its remedy, as a banner shows them.
struct Notice {
    enum class Level : std::uint8_t { Info, Warning, Error };

    Level level;
    ports::Problem problem;
    QString device{}; ///< What the problem's offer is about.

    bool operator==(const Notice& other) const = default;
};

/// One notice across the top of the window. It blocks nothing.
class Banner final : public QWidget {
    Q_OBJECT

public:
    explicit Banner(const Notice& notice);

signals:
    void dismissed();
    void flashingWanted();
    void serialWanted();
    void bridgeWanted();
    void portInBetweenWanted();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Notice::Level level_;
};

} // namespace fivepin::ui
