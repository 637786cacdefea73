#pragma once

#include "list_page.h"
#include "message_form.h"
#include "session/session.h"

namespace fivepin::ui {

/// The rules, each with a light that shows when it fires.
class RulesPage final : public ListPage {
    Q_OBJECT

public:
    RulesPage(const session::Session& session, MappingDocument& document);

    void add(const std::vector<mapping::Rule>& rules);
    bool isLit(std::size_t rule) const { return lit_.contains(rule); }

protected:
    std::vector<QStringList> rows() const override;
    void loadForms(std::size_t row) override;
    mapping::Mapping rearranged(const std::vector<std::size_t>& order) const override;
    void decorate() override;

private:
    void addExamples();
    void apply(const QString& field);
    void light(const std::set<std::size_t>& fired);
    void showLights();
    void showRemark();

    const session::Session& session_;
    MessageForm* from_ = new MessageForm(tr("When"), mapping::Role::From, tr("Everything"));
    MessageForm* to_ = new MessageForm(tr("Then"), mapping::Role::To, tr("Same type"));
    FieldForm* general_ = new FieldForm(tr("Rule"));
    std::set<std::size_t> lit_;
    std::set<std::size_t> firedLately_;
    QTimer dimmer_;
};

} // namespace fivepin::ui
