// Everything that the user can ask for, with its keys. The menu, the tooltips and the help sheet all come from here.
// "Mod" is Command on macOS and Ctrl elsewhere. A key without a modifier or an F is inactive while typing.

export const ACTIONS = {
  newScript: { label: 'New script', keys: ['Mod+N'] },
  open: { label: 'Open…', keys: ['Mod+O'] },
  generate: { label: 'Generate a workload…', keys: ['Mod+Shift+N'] },
  chooseColumns: { label: "Choose a trace's columns…", keys: ['Mod+I'] },
  save: { label: 'Save', keys: ['Mod+S'] },
  saveAs: { label: 'Save as script…', keys: ['Mod+Shift+S'] },
  exportSvg: { label: 'Export picture as SVG…', keys: ['Mod+E'] },
  exportPng: { label: 'Export picture as PNG…', keys: ['Mod+Shift+E'] },
  exportCsv: { label: 'Export steps as CSV…', keys: ['Mod+Shift+X'] },

  undo: { label: 'Undo', keys: ['Mod+Z'] },
  redo: { label: 'Redo', keys: ['Mod+Shift+Z'] },

  step: { label: 'Step', keys: ['F10', 'Right', 'PageDown'] },
  back: { label: 'Back', keys: ['Shift+F10', 'Left', 'PageUp'] },
  stepInto: { label: 'Step into', keys: ['F11', 'Down'] },
  stepBackInto: { label: 'Back one phase', keys: ['Shift+F11', 'Up'] },
  play: { label: 'Play or pause', keys: ['Space', 'F6'] },
  faster: { label: 'Faster', keys: [']', 'Mod+.'] },
  slower: { label: 'Slower', keys: ['[', 'Mod+,'] },
  continue: { label: 'Continue to a breakpoint', keys: ['F5'] },
  reverse: { label: 'Reverse to a breakpoint', keys: ['Mod+F5'] },
  stop: { label: 'Stop', keys: ['Shift+F5', 'Escape'] },
  nextConflict: { label: 'Next conflict', keys: ['F8'] },
  previousConflict: { label: 'Previous conflict', keys: ['Shift+F8'] },
  restart: { label: 'Restart', keys: ['Home', 'Mod+Shift+F5'] },
  end: { label: 'Run to end', keys: ['End', 'F7'] },
  goToStep: { label: 'Go to step', keys: ['Mod+G'] },
  toggleBreakpoint: { label: 'Toggle breakpoint', keys: ['F9'] },
  command: { label: 'Type a command', keys: ['Mod+K'] },
  compact: { label: 'Compact', keys: ['Mod+Shift+C'] },
  nextPolicy: { label: 'Next policy', keys: ['Mod+P'] },
  nextBackend: { label: 'Other backend', keys: ['Mod+B'] },

  showMapping: { label: 'Mapping', keys: ['M'] },
  showPhysical: { label: 'Physical pages', keys: ['P'] },
  showSource: { label: "An import's source", keys: ['S'] },
  hex: { label: 'Values in hex', keys: ['H'] },
  toggleLeft: { label: 'Show or hide the left panel', keys: ['Mod+['] },
  toggleRight: { label: 'Show or hide the right panel', keys: ['Mod+]'] },
  timelineIn: { label: 'Zoom the timeline in', keys: ['>'] },
  timelineOut: { label: 'Zoom the timeline out', keys: ['<'] },
  zoomIn: { label: 'Zoom in', keys: ['Mod+=', '+'] },
  zoomOut: { label: 'Zoom out', keys: ['Mod+-', '-'] },
  zoomToFit: { label: 'Fit pages', keys: ['Mod+0'] },
  overview: { label: 'Overview of all pages', keys: ['Mod+9'] },
  focusGrids: { label: 'Move through the picture', keys: ['Mod+8'] },
  showProgram: { label: 'Program', keys: ['Mod+1'] },
  showBreakpoints: { label: 'Breakpoints', keys: ['Mod+2'] },
  showLessons: { label: 'Lessons', keys: ['Mod+3'] },
  showPageTable: { label: 'Page table', keys: ['Mod+4'] },
  showWhy: { label: 'Why so many pages?', keys: ['Mod+5'] },
  showKernel: { label: 'Kernel', keys: ['Mod+6'] },
  showCalls: { label: 'Calls', keys: ['Mod+7'] },
  nextTheme: { label: 'Next theme: system, light, dark', keys: ['Mod+T'] },
  patterns: { label: 'Patterns on colours', keys: ['Mod+Shift+T'] },

  compare: { label: 'Compare two policies', keys: ['Mod+D'] },
  firstDifference: { label: 'First difference', keys: ['Mod+Shift+D'] },
  quiz: { label: 'Quiz', keys: ['Mod+J'] },
  worksheet: { label: 'Print a worksheet…', keys: ['Mod+Shift+J'] },
  lab: { label: 'The mmap lab', keys: ['Mod+L'] },
  present: { label: 'Presentation mode', keys: ['Mod+Shift+P'] },
  help: { label: 'Keyboard shortcuts', keys: ['F1', '?'] },
} satisfies Record<string, { label: string; keys: string[] }>;

export type ActionId = keyof typeof ACTIONS;

/** Each menu's groups. */
export const MENUS: Record<'File' | 'Edit' | 'Run' | 'View' | 'Teach' | 'Help', ActionId[][]> = {
  File: [
    ['newScript', 'open', 'generate', 'chooseColumns'],
    ['save', 'saveAs'],
    ['exportSvg', 'exportPng', 'exportCsv'],
  ],
  Edit: [['undo', 'redo']],
  Run: [
    ['step', 'back', 'stepInto', 'stepBackInto'],
    ['play', 'faster', 'slower'],
    ['continue', 'reverse', 'stop', 'toggleBreakpoint'],
    ['nextConflict', 'previousConflict', 'restart', 'end', 'goToStep'],
    ['command', 'compact', 'nextPolicy', 'nextBackend'],
  ],
  View: [
    ['showMapping', 'showPhysical', 'showSource', 'hex', 'focusGrids'],
    ['zoomIn', 'zoomOut', 'zoomToFit', 'overview', 'timelineIn', 'timelineOut'],
    ['toggleLeft', 'toggleRight'],
    ['showProgram', 'showBreakpoints', 'showLessons', 'showPageTable', 'showWhy', 'showKernel', 'showCalls'],
    ['nextTheme', 'patterns'],
  ],
  Teach: [
    ['compare', 'firstDifference'],
    ['quiz', 'worksheet', 'lab', 'present'],
  ],
  Help: [['help']],
};

export function worksWhileTyping(key: string): boolean {
  return /^Mod\+|(?:^|\+)F\d+$/.test(key);
}
