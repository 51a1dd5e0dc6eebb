/** For the preload and the web page alike. `real` is false of a drop that a script made up. */
export function onDrop(open: (file: File, real: boolean) => void): void {
  addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  // Before the editor, which would paste the file's text.
  addEventListener(
    'drop',
    (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      event.stopPropagation();
      open(file, event.isTrusted);
    },
    true,
  );
}
