"""Turns MIDI files into what a player would put on a cable, with mido as the judge.

Usage: song_stream.py STREAM FILE...

Writes the bytes, under running status, to STREAM. Prints each message as mido reads it, one JSON
object a line, under the names that fivepin-cli uses. "due" is its time in seconds, with a minute's
rest after each file.
"""

import json
import sys

import mido

TYPES = {"polytouch": "poly_pressure", "aftertouch": "channel_pressure", "pitchwheel": "pitch_bend"}
FIELDS = {"control": "controller", "pitch": "bend"}


def describe(message):
    fields = {FIELDS.get(name, name): value for name, value in message.dict().items()}
    fields.update(type=TYPES.get(message.type, message.type), bytes=message.hex())
    del fields["time"]
    fields.pop("data", None)
    if "channel" in fields:
        fields["channel"] += 1
    return fields


def main(stream_path, *paths):
    running = None
    due = 0
    with open(stream_path, "wb") as stream:
        for path in paths:
            for message in mido.MidiFile(path):
                due += message.time
                if message.is_meta:
                    continue
                data = message.bin()
                stream.write(data[1:] if data[0] == running else data)
                running = data[0] if data[0] < 0xF0 else None
                print(json.dumps(describe(message) | {"due": due}))
            due += 60


if __name__ == "__main__":
    main(*sys.argv[1:])
