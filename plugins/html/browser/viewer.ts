import { make } from './dom.ts';
import type { OpenSweep } from './open-sweep.ts';
import { Panel } from './panel.ts';
import { picturesOf } from './pictures.ts';
import { readoutOf } from './readout.ts';
import { type Spot, Viewport } from './viewport.ts';

const ZOOM_PER_WHEEL_PIXEL = 0.002;
const WHEEL_LINE_PIXELS = 30;
/** Of a panel's width. A press that moves less is a click. */
const MIN_DRAG = 0.01;
/** More pixels than this across make zooming sluggish. */
const MAX_PIXELS = 800;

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

  constructor(sweep: OpenSweep) {
    this.sweep = sweep;
    this.viewport = new Viewport(sweep.geometry, sweep.extent);
    this.panels = picturesOf(sweep).map((pictures) => new Panel(pictures, () => this.paintSoon()));
    const grid = make('div', `panels ${this.viewport.plane}`, ...this.panels.map(({ element }) => element));
    grid.dataset.count = String(this.panels.length);
    this.element = make('div', 'viewer', grid, this.readout);
    for (const panel of this.panels) this.listenTo(panel);
    new ResizeObserver(() => this.paintSoon()).observe(this.panels[0].canvas);
    this.showGate();
  }

  private listenTo(panel: Panel): void {
    const { canvas } = panel;
    let press: { last: Spot; hasMoved: boolean } | undefined;
    canvas.addEventListener('pointerdown', (event) => {
      canvas.setPointerCapture(event.pointerId);
      press = { last: panel.spotOf(event), hasMoved: false };
    });
    canvas.addEventListener('pointermove', (event) => {
      const spot = panel.spotOf(event);
      if (!press) {
        if (!this.isHeld) this.pointAt(spot);
      } else if (press.hasMoved || Math.hypot(spot[0] - press.last[0], spot[1] - press.last[1]) > MIN_DRAG) {
        this.viewport.drag(press.last, spot);
        press = { last: spot, hasMoved: true };
        this.paintSoon();
      }
    });
    canvas.addEventListener('pointerup', (event) => {
      if (press?.hasMoved === false) {
        this.isHeld = !this.isHeld;
        this.pointAt(panel.spotOf(event));
      }
      press = undefined;
    });
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
      this.viewport.zoom(panel.spotOf(event), Math.exp(-pixels * ZOOM_PER_WHEEL_PIXEL));
      this.paintSoon();
    });
    canvas.addEventListener('dblclick', () => {
      this.viewport.reset();
      this.paintSoon();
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
    this.readout.replaceChildren(...readoutOf(this.sweep, spot ? this.viewport.gateAt(spot) : -1));
  }

  private paintSoon(): void {
    if (!this.isWaiting) requestAnimationFrame(() => this.paint());
    this.isWaiting = true;
  }

  private paint(): void {
    this.isWaiting = false;
    const { clientWidth, clientHeight } = this.panels[0].canvas;
    if (clientWidth === 0) return;
    const ratio = Math.min(devicePixelRatio, MAX_PIXELS / clientWidth);
    const [width, height] = [Math.round(clientWidth * ratio), Math.round(clientHeight * ratio)];
    const gates = this.viewport.gatesOf(width, height);
    for (const panel of this.panels) panel.paint(gates, width, height, this.viewport);
    this.showGate();
    this.element.ariaBusy = 'false';
  }
}
