import type { Colouring } from '@echosift/drawing/browser/paint';
import type { Spot } from '@echosift/drawing/browser/viewport';
import { chooser, make } from './dom.ts';
import type { Picture } from './pictures.ts';

/** One picture of the sweep, with its key and a choice of others. */
export class Panel {
  readonly canvas = make('canvas', '');
  readonly element: HTMLElement;
  private readonly marker = make('div', 'marker');
  private readonly key = make('div', '');
  private picture: Picture;

  /** It starts with the picture called `title`, if it has one. */
  constructor(pictures: readonly Picture[], title: string | undefined, onChange: () => void) {
    const titles = pictures.map((picture) => picture.title);
    const choice = chooser('Picture', titles, (index) => {
      this.picture = pictures[index];
      this.key.replaceChildren(this.picture.key());
      onChange();
    });
    choice.selectedIndex = Math.max(0, titles.indexOf(title ?? ''));
    this.picture = pictures[choice.selectedIndex];
    this.key.append(this.picture.key());
    this.marker.hidden = true;
    this.element = make('figure', '', choice, make('div', 'frame', this.canvas, this.marker), this.key);
  }

  get title(): string {
    return this.picture.title;
  }

  get colouring(): Colouring {
    return this.picture.colourAt;
  }

  mark(spot: Spot | undefined): void {
    this.marker.hidden = !spot;
    if (spot) Object.assign(this.marker.style, { left: `${100 * spot[0]}%`, top: `${100 * spot[1]}%` });
  }
}
