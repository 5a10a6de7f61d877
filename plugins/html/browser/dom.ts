/** Strings become text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function chooser(
  label: string,
  names: readonly string[],
  choose: (index: number) => void,
): HTMLSelectElement {
  const select = make('select', '', ...names.map((name) => make('option', '', name)));
  select.ariaLabel = label;
  select.disabled = names.length < 2;
  select.addEventListener('change', () => choose(select.selectedIndex));
  return select;
}

export function swatch(colour: readonly number[]): HTMLElement {
  const square = make('i', '');
  square.style.background = `rgb(${colour.join()})`;
  return square;
}
