export function element<Expected extends HTMLElement = HTMLElement>(id: string): Expected {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Expected;
}

/** Calls `handle` for a click on any matching element in `container`, including elements that are added later. */
export function onClickIn(container: HTMLElement, selector: string, handle: (clicked: HTMLElement) => void): void {
  container.addEventListener('click', ({ target }) => {
    const clicked = target instanceof Element ? target.closest<HTMLElement>(selector) : null;
    if (clicked) handle(clicked);
  });
}

export function sentence(text: string): string {
  return `${text.replace(/^[a-z]+(?= )/, (word) => word[0].toUpperCase() + word.slice(1))}.`;
}

/** Inserts text before a file name's extension, which may have two parts, as in ".csv.gz". */
export function withSuffix(name: string, suffix: string): string {
  return name.replace(/(?:\.[^.]*)?(?:\.gz)?$/i, (ending) => suffix + ending);
}
