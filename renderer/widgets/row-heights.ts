import type { Attachment } from 'svelte/attachments';

/** Reports the tallest that any element with the attachment has been since the width last changed. */
export function watchHeights(report: (tallest: number) => void, widthNow: () => number): Attachment {
  const watched = new Set<Element>();
  let [tallest, width] = [0, 0];
  const observer = new ResizeObserver(() => {
    // A hidden list has no heights to go by.
    if (widthNow() === 0) return;
    const before = widthNow() === width ? tallest : 0;
    width = widthNow();
    tallest = Math.max(before, ...Array.from(watched, ({ clientHeight }) => clientHeight));
    report(tallest);
  });
  return (element) => {
    watched.add(element);
    observer.observe(element);
    return () => {
      watched.delete(element);
      observer.unobserve(element);
    };
  };
}
