import type { Plane } from '@echosift/drawing';

/** In the figure's own units, from its top left corner. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The data area of each panel. Axes, title and key lie around it. */
  readonly panels: readonly Box[];
}

const HEADING_HEIGHT = 58;
const MARGIN = { left: 52, right: 54, top: 34, bottom: 44 };
const MAP = { width: 330, height: 330, maxColumns: 3 };
const SECTION = { width: 548, height: 215, maxColumns: 2 };

export function layOut(panelCount: number, plane: Plane): Layout {
  const { width, height, maxColumns } = plane === 'map' ? MAP : SECTION;
  const rows = Math.max(1, Math.ceil(panelCount / maxColumns));
  const columns = Math.max(1, Math.ceil(panelCount / rows));
  const cellWidth = MARGIN.left + width + MARGIN.right;
  const cellHeight = MARGIN.top + height + MARGIN.bottom;
  const panels = Array.from({ length: panelCount }, (_, panel) => ({
    x: (panel % columns) * cellWidth + MARGIN.left + 4,
    y: HEADING_HEIGHT + Math.floor(panel / columns) * cellHeight + MARGIN.top,
    width,
    height,
  }));
  return { width: columns * cellWidth + 8, height: HEADING_HEIGHT + rows * cellHeight + 4, panels };
}
