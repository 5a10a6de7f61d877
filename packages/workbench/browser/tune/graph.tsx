import { graphlib, layout } from '@dagrejs/dagre';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { GraphStep } from '../../src/protocol/answers.ts';
import { pictures, showPicture } from '../state/place.ts';
import { soundView } from '../state/view.ts';

const STEP_HEIGHT = 40;
const LETTER_WIDTH = 6.6;

function layOut(steps: readonly GraphStep[]): graphlib.Graph {
  const graph = new graphlib.Graph().setGraph({
    nodesep: 12,
    ranksep: 26,
    edgesep: 6,
    marginx: 12,
    marginy: 12,
  });
  for (const { name, use, reads } of steps) {
    graph.setNode(name, {
      width: 22 + LETTER_WIDTH * Math.max(name.length + 2, use.length),
      height: STEP_HEIGHT,
    });
    for (const source of reads) graph.setEdge(source, name, {});
  }
  layout(graph);
  return graph;
}

/** The steps of the last sound pipeline. Choosing one shows its result in the panel. */
export function Graph(): JSX.Element {
  const steps = soundView.value?.arm.steps ?? [];
  const graph = useMemo(() => layOut(steps), [steps]);
  const { width = 0, height = 0 } = steps.length > 0 ? graph.graph() : {};
  return (
    <section class="graph" aria-label="Graph">
      <div style={{ width, height }}>
        <svg width={width} height={height} aria-hidden="true">
          {graph.edges().map((edge) => (
            <polyline
              key={`${edge.v} ${edge.w}`}
              points={graph
                .edge(edge)
                .points.map(({ x, y }) => `${x},${y}`)
                .join(' ')}
            />
          ))}
        </svg>
        {steps.map(({ name, use, picture }) => {
          const node = graph.node(name);
          return (
            <button
              type="button"
              key={name}
              disabled={!picture}
              aria-pressed={pictures.value[0] === picture}
              style={{
                left: node.x - node.width / 2,
                top: node.y - node.height / 2,
                width: node.width,
                height: node.height,
              }}
              onClick={() => picture && showPicture(0, picture)}
            >
              <strong>{name}</strong>
              <small>{use}</small>
            </button>
          );
        })}
      </div>
    </section>
  );
}
