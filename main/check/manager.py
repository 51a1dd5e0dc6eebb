"""A right implementation for the checker's tests, which has the fault that its argument names."""

import sys
import time

FAULT = sys.argv[1] if len(sys.argv) > 1 else ""


class Manager:
    def __init__(self, policy):
        self.policy = policy
        self.physical = {0: {}}
        self.table = {}

    def page_of(self, page):
        return self.physical[self.table.get(page, 0)]

    def owned(self, page):
        return [slot for slot, (owner, _) in self.page_of(page).items() if owner == page]

    def holds(self, page, slot):
        return self.page_of(page).get(slot, (None,))[0] == page

    def destination(self, wanted):
        fitting = [at for at, slots in sorted(self.physical.items()) if slots.keys().isdisjoint(wanted)]
        if self.policy == "best-fit":
            fitting.sort(key=lambda at: -len(self.physical[at]))
        if fitting and self.policy != "fresh":
            return fitting[-1 if FAULT == "last-fit" else 0]
        new = next(at for at in range(len(self.physical) + 1) if at not in self.physical)
        self.physical[new] = {}
        return new

    def move(self, page, slot):
        misbehave()
        old, own = self.page_of(page), self.owned(page)
        self.table[page] = self.destination([slot] if FAULT == "fits-one" else own + [slot])
        for each in [] if FAULT == "moves-one" else own:
            self.page_of(page)[each] = old[each] if FAULT == "leaves-copies" else old.pop(each)

    def alloc(self, page, slot, value):
        if slot in self.page_of(page) and not self.holds(page, slot):
            self.move(page, slot)
        self.page_of(page)[slot] = (page, value % 2**32 if FAULT == "32-bits" else value)

    def get(self, page, slot):
        readable = slot in self.page_of(page) if FAULT == "reads-others" else self.holds(page, slot)
        value = self.page_of(page)[slot][1] if readable else None
        return None if FAULT == "zero-is-empty" and value == 0 else value

    def set(self, page, slot, value):
        if self.holds(page, slot):
            self.alloc(page, slot, value)

    def free(self, page, slot):
        if FAULT == "no-free":
            raise NotImplementedError("free")
        if not self.holds(page, slot):
            return
        at = self.table.get(page, 0)
        del self.physical[at][slot]
        if not self.owned(page):
            self.table.pop(page, None)
        if at != 0 and not self.physical[at] and FAULT != "never-releases":
            del self.physical[at]


def misbehave():
    if FAULT == "crashes":
        raise IndexError("no room to move")
    if FAULT == "chatters":
        print("moving a page")
    if FAULT == "leaves-early":
        sys.exit(0)
    while FAULT == "floods":
        print("again")
    if FAULT == "hangs":
        # Importing these takes longer than most runs.
        import os
        import subprocess

        child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
        with open(sys.argv[2], "a", encoding="ascii") as pids:
            print(os.getpid(), child.pid, file=pids)
        time.sleep(600)


def main():
    manager = Manager(input().split()[3])
    print(1)
    for line in sys.stdin:
        name, *numbers = line.split()
        value = getattr(manager, name)(*map(int, numbers))
        count = 1 if FAULT == "claims-one" else len(manager.physical)
        print(count if name != "get" else "empty" if value is None else value)


main()
