"""A long test through the emulators, with faults and kills: `python -m benchmarks.soak`."""
