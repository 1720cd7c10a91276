/** An element's ancestors as they are laid out, through slots and shadow roots. */
function ancestorsOf(element: Element): Element[] {
  const parent =
    element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/**
 * Keeps an element where it is on screen while what is above it grows or shrinks, by scrolling as
 * much. A browser's own scroll anchoring holds the top of the view, and not what is being dragged.
 * @returns Ends that, after one more frame.
 */
export function holdStill(element: Element): () => void {
  const ancestors = ancestorsOf(element);
  const top = () => element.getBoundingClientRect().top;
  const offset = () => ancestors.reduce((sum, { scrollTop }) => sum + scrollTop, top());
  let [lastTop, lastOffset, isOver] = [top(), offset(), false];
  const correct = () => {
    if (!element.isConnected) return;
    // If its offset in the page is the same, any move is the reader's own scrolling.
    if (Math.abs(offset() - lastOffset) < 0.5) lastTop = top();
    for (const ancestor of ancestors) {
      const shift = top() - lastTop;
      if (Math.abs(shift) >= 1) ancestor.scrollBy({ top: shift, behavior: "instant" });
    }
    [lastTop, lastOffset] = [top(), offset()];
    if (!isOver) requestAnimationFrame(correct);
  };
  requestAnimationFrame(correct);
  return () => (isOver = true);
}
