const OUT_OF_SIGHT = 'position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;opacity:0';

/**
 * Voice guidance reads the focused DOM element, and a canvas has none, so this keeps an unseen one.
 * Each announcement gets a new element, because only a move of the focus is spoken.
 */
export function focusMirror(): (text: string) => void {
  let current: HTMLElement | undefined;
  return (text) => {
    const previous = current;
    current = document.createElement('div');
    current.tabIndex = -1;
    current.style.cssText = OUT_OF_SIGHT;
    current.textContent = text;
    current.setAttribute('aria-label', text);
    document.body.appendChild(current);
    current.focus();
    previous?.remove();
  };
}
