export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Kind;
}

/** Calls `handle` for a click on any element within `container` that matches, now or later. */
export function onClickIn(container: HTMLElement, selector: string, handle: (clicked: HTMLElement) => void): void {
  container.addEventListener('click', ({ target }) => {
    const clicked = target instanceof Element ? target.closest<HTMLElement>(selector) : null;
    if (clicked) handle(clicked);
  });
}

export function sentence(text: string): string {
  return `${text.replace(/^[a-z]+(?= )/, (word) => word[0].toUpperCase() + word.slice(1))}.`;
}

/** Puts text before a name's ending, which can be one such as ".csv.gz". */
export function withSuffix(name: string, suffix: string): string {
  return name.replace(/(?:\.[^.]*)?(?:\.gz)?$/i, (ending) => suffix + ending);
}
