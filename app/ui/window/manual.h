#pragma once

#include <QWidget>

namespace fivepin::ui {

/// The pages of docs/, which are built into the program, in a window of their own.
class Manual final : public QWidget {
    Q_OBJECT

public:
    /// Shows the owner's, which is made when it is first wanted.
    static void present(QWidget& owner);

private:
    explicit Manual(QWidget& owner);
};

} // namespace fivepin::ui
