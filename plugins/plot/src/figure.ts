import { firstField, type ResultSweep, type WriterContext } from '@echosift/core';
import {
  assignClassColours,
  choosePlane,
  colourScale,
  createGateFinder,
  element,
  escapeMarkup,
  fieldTitle,
  findEchoExtent,
  isVertical,
  UNCLASSIFIED_COLOUR,
} from '@echosift/drawing';
import { createWhitePicture, drawSvg, encodePng } from '@echosift/drawing/png';
import { axes, FAINT_INK, INK } from './axes.ts';
import { choosePanels, type NamedField } from './choose-panels.ts';
import { fitFontSize, heading } from './heading.ts';
import { colourBar, legend } from './keys.ts';
import { type Box, layOut } from './layout.ts';
import type { PictureOptions } from './options.ts';
import {
  classPainter,
  type GateMap,
  mapGates,
  type Painter,
  paint,
  paleWithout,
  valuePainter,
} from './raster.ts';

/** One sweep as a PNG: the gates are painted pixel by pixel, and the lettering is laid over them. */
export async function drawSweep(
  sweep: ResultSweep,
  options: PictureOptions,
  context: WriterContext,
): Promise<Uint8Array> {
  const { geometry } = sweep;
  const fields = choosePanels(sweep, options.fields, context);
  const echo = (
    firstField({ geometry, fields: sweep.unmasked ?? sweep.fields }, 'DBTH', 'DBZH') ?? fields[0]?.[1]
  )?.values;
  const plane = choosePlane(geometry);
  const extent = findEchoExtent(geometry, echo, options.range);
  const { width, height, panels } = layOut(fields.length, plane);
  const toPixels = (length: number): number => Math.round((length * options.width) / width);
  const picture = createWhitePicture(options.width, toPixels(height));

  // Noise fills the whole scale of every field but reflectivity, and would drown the echo.
  const classes =
    options.pale && sweep.outputs.includes('ECHO_CLASS') ? sweep.fields.get('ECHO_CLASS') : undefined;
  const isPaled = ([, { unit, classes: own }]: NamedField): boolean => !own && unit !== 'dBZ';

  let gateMap: GateMap | undefined;
  const lettering = panels.map((box, panel) => {
    const { painter, key } = chooseColouring(fields[panel], box, options, echo);
    gateMap ??= mapGates(createGateFinder(geometry), extent, toPixels(box.width), toPixels(box.height));
    const shown = classes && isPaled(fields[panel]) ? paleWithout(classes.values, painter) : painter;
    paint(picture, toPixels(box.x), toPixels(box.y), gateMap, shown);
    return (
      drawPanelTitle(fields[panel], panel, box) +
      axes(box, extent, isVertical(geometry) ? 'vertical' : plane) +
      key
    );
  });
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${height}`,
    'font-size': 10,
    fill: INK,
  };
  const remark = classes && fields.some(isPaled) ? 'pale where not classified' : undefined;
  await drawSvg(picture, element('svg', root, heading(sweep, context, width, remark), ...lettering));
  const { software, pipeline, records, scanId = '' } = context.provenance;
  return encodePng(picture, {
    Software: software,
    echosift_pipeline: pipeline,
    echosift_rules: records,
    echosift_scan: scanId,
  });
}

function chooseColouring(
  [name, field]: NamedField,
  box: Box,
  { scales = {} }: PictureOptions,
  echo: Float32Array | undefined,
): { painter: Painter; key: string } {
  if (field.classes) {
    const classes = assignClassColours(field.classes);
    const entries = [...classes, { name: 'not classified', colour: UNCLASSIFIED_COLOUR }];
    return { painter: classPainter(field, classes, echo), key: legend(box, entries) };
  }
  const [, range] = Object.entries(scales).find(([each]) => each.toLowerCase() === name.toLowerCase()) ?? [];
  const scale = colourScale(name, field, range);
  return { painter: valuePainter(field, scale), key: colourBar(box, scale, field.unit) };
}

function drawPanelTitle([name, field]: NamedField, panel: number, { x, y, width }: Box): string {
  const letter = `(${String.fromCharCode('a'.charCodeAt(0) + panel)})`;
  const title = fieldTitle(name, field);
  const aside = title === name ? '' : name;
  return element(
    'text',
    { x, y: y - 9, 'font-size': fitFontSize(`${letter} ${title} ${aside}`, 1.1 * width, 12) },
    element('tspan', { 'font-weight': 'bold' }, letter),
    escapeMarkup(` ${title} `),
    element('tspan', { fill: FAINT_INK, 'font-size': '80%', dx: 2 }, escapeMarkup(aside)),
  );
}
