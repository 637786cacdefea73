#pragma once

#include "devices/formats/device_file.h"
#include "midi/describe.h"
#include "midi/json_line.h"
#include "monitor/recording.h"
#include "support/device_files.h"

#include <QJsonDocument>

namespace fivepin::test {

inline midi::SharedDevice deviceFrom(const QByteArray& content) {
    return std::make_shared<midi::Device>(
        devices::DeviceFile::parse(content, "test").devices.front());
}

/// The monitor's view of one input that has a device.
struct OnDevice : monitor::Recording {
    explicit OnDevice(const midi::SharedDevice& device) {
        names.insert({}, "In");
        use(device);
    }

    void use(const midi::SharedDevice& device) {
        options.devices = {{"In", device}};
        useDevices(options);
    }
    midi::Event last() const { return history.event(history.end() - 1); }
    /// The text of the last message.
    QString play(const QByteArray& hex) {
        for (midi::Event& event : eventsOf(hex)) {
            event.time = now += std::chrono::milliseconds(10);
            add(std::move(event));
        }
        return midi::detailOf(last(), options.namingFor("In"));
    }
    QJsonDocument lastJson() const {
        return QJsonDocument::fromJson(midi::jsonLine(last(), {}, options.namingFor("In")));
    }

    monitor::NamingOptions options;
    midi::Timestamp now{};
};

} // namespace fivepin::test
