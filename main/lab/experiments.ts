// The lab's questions and explanations. What happens is found out by native/lab, each time.
import type { Experiment } from '../../common/details.ts';

export const EXPERIMENTS: (Experiment & { why: string })[] = [
  {
    name: 'two-views',
    title: 'Two views of one object',
    question: 'One file is mapped twice, and written through the first view. What does the second view hold?',
    why: 'A shared mapping does not copy. Both addresses translate to the same frame, so there is only one set of bytes. The aliased backend shares pages in just this way.',
  },
  {
    name: 'bad-offset',
    title: 'An offset off the granularity',
    question: 'Can a view start 100 bytes into a file?',
    why: 'Translation replaces only the upper bits of an address, so a view must start on a boundary: a page on POSIX, and 64 KiB on Windows. To reach byte 100, map from 0 and add 100.',
  },
  {
    name: 'past-the-end',
    title: 'Past the end of the file',
    question: 'Two pages of a five-byte file are mapped. What happens when the second page is touched?',
    why: 'mmap does not check the length against the file. The fault comes on first touch, when the kernel finds nothing behind the page. The address is valid, so the signal is SIGBUS and not SIGSEGV.',
  },
  {
    name: 'grow-later',
    title: 'Growing the file afterwards',
    question:
      'The same mapping, but the file is made two pages long after it is mapped. Is the second page usable now?',
    why: 'The kernel looks at the size of the file when a page is touched, not when it is mapped. So an object need only be sized before it is touched.',
  },
  {
    name: 'past-the-length',
    title: 'Past the mapped length',
    question: 'A view is 100 bytes long. What happens on a write to its byte 500?',
    why: 'The MMU protects whole pages, so the length is rounded up. An overrun that stays inside the page is never noticed, and here it even reaches the file.',
  },
  {
    name: 'read-only',
    title: 'Writing to a read-only view',
    question: 'The file is open for writing, but the view is read-only. What happens on a write?',
    why: 'Protection belongs to the mapping, not to the file. The page table entry lacks its write bit, so the processor faults, and the system ends the process.',
  },
  {
    name: 'anonymous-count',
    title: 'MAP_ANONYMOUS with a descriptor',
    question:
      'A file of three lines is mapped with MAP_ANONYMOUS, and then without. How many lines does each view hold?',
    why: 'MAP_ANONYMOUS asks for fresh zeros, and Linux ignores the descriptor without complaint. Leave the flag out to map the file.',
  },
  {
    name: 'copy-on-write',
    title: 'A private view',
    question: 'A private view of a file is written to. Does the file change?',
    why: "A private view shares the file's frame only until the first write. That write faults, and the kernel gives the process a copy of its own.",
  },
  {
    name: 'flush',
    title: 'A shared view, flushed',
    question:
      'A shared view is written to, flushed, unmapped and closed. What does the file hold when it is opened again?',
    why: "A shared view is the file's own page in the cache, so a store is a write to the file. The flush only hurries it to the disk.",
  },
  {
    name: 'outlive',
    title: 'Outliving descriptor and name',
    question: 'A mapped file is closed and deleted. Can the view still be read?',
    why: 'A mapping holds a reference of its own. The data lasts until the last name, descriptor and mapping are all gone. Wine, like older Windows, keeps the name until then too.',
  },
  {
    name: 'second-process',
    title: 'A second process',
    question: 'One process writes to named shared memory. What does another find under that name?',
    why: 'Each process has its own page table, but both tables can point at one frame. The name is only how the second process finds it.',
  },
  {
    name: 'scattered',
    title: 'Scattered blocks, side by side',
    question:
      'Three distant blocks of a file, one past 4 GiB, are mapped next to each other. Can a read run across the joins?',
    why: 'Pages that are neighbours in an address space need not be neighbours anywhere else. Offsets have 64 bits (two halves, on Windows), and the gaps of a sparse file take no room.',
  },
];
