/** By the page's order, which is not the order in which a form's fields were registered. */
export function focusFirst(container: Element | null, selector: string): void {
  container?.querySelector<HTMLElement>(selector)?.focus();
}

/** A ref for what replaces the element that had the focus. */
export function takeFocus(element: HTMLElement | null): void {
  element?.focus();
}
