import sys
from argparse import ArgumentParser
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.soak.run import Soak

_MEMORY_LIMIT, _GROWTH_LIMIT = 150, 5  # MB


def main() -> int:
    parser = ArgumentParser(description="Log 100 emulated channels through faults and kills.")
    for name, default in (("days", 30), ("faults", 1200), ("kills", 100), ("seed", 1)):
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        outcome = Soak(Path(folder), options.days, options.faults, options.seed).run(options.kills)
    found, memory = outcome.audit, outcome.memory
    tenth = max(len(memory) // 10, 1)
    early, late = median(memory[tenth : 2 * tenth]), median(memory[-tenth:])
    print(f"{options.days} days, {outcome.slots} slots stored, {outcome.kills} kills")
    print(f"faults: {outcome.faults.total()}")
    for kind, count in outcome.faults.most_common():
        print(f"  {count:5} {kind}")
    print(
        f"readings: {found.good} good, {found.faulty} marked faulty, {found.committed} acknowledged"
    )
    print(f"false: {len(found.false)}, repeated: {found.repeated}, lost: {len(found.lost)}")
    for kind, places in (("false", found.false), ("lost", found.lost)):
        for slot, name in {slot: name for name, slot in places}.items():
            print(f"  {kind} in slot {slot:.0f}, such as {name}")
    print(f"memory over {len(memory)} scans: {early:.1f} to {late:.1f} MB, peak {max(memory):.1f}")
    sound = not (found.false or found.repeated or found.lost)
    return int(not (sound and max(memory) < _MEMORY_LIMIT and late - early < _GROWTH_LIMIT))


if __name__ == "__main__":
    sys.exit(main())
