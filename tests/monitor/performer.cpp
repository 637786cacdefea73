#include "performer.h"

#include <set>

namespace fivepin::test {

void Performer::wait(int shortestMs, int longestMs) {
    now_ += std::chrono::milliseconds(between(shortestMs, longestMs));
}

void Performer::add(Message message) {
    events_.push_back(midi::Event::of(message));
    events_.back().time = now_ += std::chrono::milliseconds(1);
}

void Performer::control(int number, int value) {
    add(Message::controlChange(channel_, Controller(number), Value7(value)));
}

std::vector<int> Performer::gesture(int top) {
    std::vector<int> values{between(0, top)};
    for (int leg = between(1, 5); leg > 0; --leg) {
        const int goal = std::clamp(between(-top / 4, top + top / 4), 0, top);
        const int speed = between(1, top / (dice_.below(2) == 0 ? 8 : 100));
        while (values.back() != goal) {
            const int step = between(1, speed);
            values.push_back(values.back() + std::clamp(goal - values.back(), -step, step));
        }
    }
    return values;
}

void Performer::playKeys() {
    std::set<int> chord;
    for (int count = between(1, 5); count > 0; --count)
        chord.insert(between(21, 108));
    for (const int note : chord) {
        add(Message::noteOn(channel_, Note(note), Value7(between(1, 127))));
        wait(0, 40);
    }
    const int expression = dice_.below(6);
    for (const int value : expression < 3 ? gesture(127) : std::vector<int>()) {
        add(expression == 0   ? Message::channelPressure(channel_, Value7(value))
            : expression == 1 ? Message::polyPressure(channel_, Note(*chord.begin()), Value7(value))
                              : Message::controlChange(channel_, Controller(64), Value7(value)));
        wait(3, 12);
    }
    for (int step = expression == 3 ? 40 : 0; step > 0; --step) {
        add(Message::pitchBend(channel_, Value14(8192 + (step % 2 == 0 ? between(1, 200) : 0))));
        wait(20, 60);
    }
    control(64, 0);
    for (const int note : chord)
        add(Message::noteOn(channel_, Note(note), Value7(0)));
    wait(0, 500);
}

void Performer::playDrums() {
    channel_ = Channel::fromNumber(10);
    control(4, dice_.below(2) == 0 ? 90 : between(0, 90)); // The hi-hat's pedal.
    add(Message::noteOn(channel_, Note(between(35, 59)), Value7(between(1, 127))));
    wait(20, 250);
}

void Performer::playMpe() {
    channel_ = Channel::fromNumber(between(2, 9));
    const Note note(between(40, 90));
    add(Message::noteOn(channel_, note, Value7(between(1, 127))));
    const int slide = between(2, 125);
    for (const int pressure : gesture(127)) {
        add(Message::pitchBend(channel_, Value14(8192 + between(-20, 20))));
        add(Message::channelPressure(channel_, Value7(pressure)));
        control(74, slide + between(-1, 1));
        wait(5, 10);
    }
    add(Message::noteOff(channel_, note));
}

void Performer::playWind() {
    const Note note(between(50, 90));
    add(Message::noteOn(channel_, note, Value7(between(1, 127))));
    const int breath = between(10, 120);
    for (int step = between(5, 60); step > 0; --step) {
        control(2, breath + between(-1, 1));
        wait(5, 10);
    }
    control(2, 0);
    add(Message::noteOff(channel_, note));
}

void Performer::moveFader() {
    const int number = std::array{1, 7, 10, 16, 33, 39, 48, 74, 91, 102}.at(dice_.below(10));
    for (const int value : gesture(127)) {
        control(number, value);
        wait(3, 30);
    }
    wait(100, 4000);
}

void Performer::moveWideFader() {
    const int number = between(7, 10);
    int coarse = -1;
    for (const int value : gesture(16383)) {
        if (std::exchange(coarse, value / 128) != value / 128 || number % 2 == 0)
            control(number, coarse);
        control(number + 32, value % 128);
        wait(3, 20);
    }
    wait(100, 4000);
}

void Performer::moveNrpnKnob() {
    const int number = between(0, 127);
    for (const int value : gesture(1023)) {
        control(99, 1);
        control(98, number);
        control(6, value / 128);
        control(38, value % 128);
        wait(5, 20);
    }
}

void Performer::moveTwoKnobs() {
    const std::vector<int> left = gesture(127);
    const std::vector<int> right = gesture(127);
    for (std::size_t step = 0; step < std::max(left.size(), right.size()); ++step) {
        if (step < right.size())
            control(48, right[step]);
        if (step < left.size())
            control(16, left[step]);
        wait(5, 20);
    }
    wait(100, 4000);
}

void Performer::pressButtons() {
    const int number = std::array{1, 20, 33, 41, 52, 64, 80, 115}.at(dice_.below(8));
    const int on = number == 80 ? 1 : number == 115 ? 64 : 127;
    for (int press = between(1, 30); press > 0; --press) {
        control(number, on);
        wait(30, 200);
        control(number, 0);
        wait(30, 200);
    }
}

void Performer::stepThroughPrograms() {
    const bool sendsBank = dice_.below(2) == 0;
    for (const int program : gesture(127)) {
        if (sendsBank) {
            control(0, 1);
            control(32, 1);
        }
        add(Message::programChange(channel_, Program(program)));
        wait(30, 400);
    }
}

} // namespace fivepin::test
