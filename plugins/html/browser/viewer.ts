import { listenForGestures } from '@echosift/drawing/browser/gestures';
import { paintPanels } from '@echosift/drawing/browser/paint';
import { type Spot, Viewport } from '@echosift/drawing/browser/viewport';
import { make } from './dom.ts';
import type { OpenSweep } from './open-sweep.ts';
import { Panel } from './panel.ts';
import { listPictures } from './pictures.ts';
import { buildReadout } from './readout.ts';

/** Linked panels of one sweep, beside the values of one gate. */
export class Viewer {
  readonly element: HTMLElement;
  private readonly sweep: OpenSweep;
  private readonly viewport: Viewport;
  private readonly panels: readonly Panel[];
  private readonly readout = make('aside', 'readout');
  /** In the sweep's plane, so that it stays on its gate when the view moves. */
  private point?: [x: number, y: number];
  private isHeld = false;
  private isWaiting = false;

  /** The zoom, the place and the chosen pictures are taken over from the viewer of the sweep before. */
  constructor(sweep: OpenSweep, before?: Viewer) {
    this.sweep = sweep;
    this.viewport = before?.viewport ?? new Viewport();
    this.viewport.showSweep(sweep.geometry, sweep.extent);
    this.panels = listPictures(sweep).map(
      (pictures, place) => new Panel(pictures, before?.panels[place]?.title, () => this.paintSoon()),
    );
    const grid = make('div', `panels ${this.viewport.plane}`, ...this.panels.map(({ element }) => element));
    this.element = make('div', 'viewer', grid, this.readout);
    for (const panel of this.panels) this.listenTo(panel);
    new ResizeObserver(() => this.paintSoon()).observe(this.panels[0].canvas);
    this.showGate();
  }

  private listenTo({ canvas }: Panel): void {
    listenForGestures(canvas, this.viewport, {
      onViewChange: () => this.paintSoon(),
      onPoint: (spot) => this.isHeld || this.pointAt(spot),
      onClick: (spot) => {
        this.isHeld = !this.isHeld;
        this.pointAt(spot);
      },
    });
  }

  private pointAt(spot: Spot): void {
    this.point = this.viewport.pointAt(spot);
    this.showGate();
  }

  private showGate(): void {
    const spot = this.point && this.viewport.spotOf(...this.point);
    for (const panel of this.panels) panel.mark(spot);
    this.element.classList.toggle('held', this.isHeld);
    this.readout.replaceChildren(...buildReadout(this.sweep, spot ? this.viewport.gateAt(spot) : -1));
  }

  private paintSoon(): void {
    if (!this.isWaiting) requestAnimationFrame(() => this.paint());
    this.isWaiting = true;
  }

  private paint(): void {
    this.isWaiting = false;
    paintPanels(this.viewport, this.panels);
    this.showGate();
    this.element.ariaBusy = 'false';
  }
}
