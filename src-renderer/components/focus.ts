/** What the keyboard can start work in. A field that cannot be changed is passed over. */
const CONTROLS = ':is(input, select, textarea, button):not([readonly], [hidden], :disabled), [role=grid]';

export function focusFirst(within: Element | null | undefined, selector = CONTROLS): void {
  within?.querySelector<HTMLElement>(selector)?.focus();
}

/** When the focused control leaves the page, the focus goes to the nearest grid, or else to what held the control. */
export function catchFocus(root: HTMLElement): () => void {
  let path: HTMLElement[] = [];
  const note = (event: FocusEvent): void =>
    void (path = event.composedPath().filter((each) => each instanceof HTMLElement));
  const rescue = (): void => {
    if (document.activeElement !== document.body || path[0]?.isConnected !== false) return;
    const holder = path.find((each) => each.isConnected && each !== root && root.contains(each)) ?? root;
    const grid = [...holder.querySelectorAll<HTMLElement>('[role=grid]')].find((each) => each.checkVisibility());
    if (!grid && holder.tabIndex < 0) holder.tabIndex = -1;
    (grid ?? holder).focus({ preventScroll: true });
  };
  // A frame later, so that a screen which places the focus itself comes first.
  const observer = new MutationObserver(() => path[0]?.isConnected === false && requestAnimationFrame(rescue));
  observer.observe(root, { childList: true, subtree: true });
  root.addEventListener('focusin', note);
  return () => {
    observer.disconnect();
    root.removeEventListener('focusin', note);
  };
}
