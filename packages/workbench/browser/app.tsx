import type { JSX } from 'preact';
import { Failures, Footer } from './footer.tsx';
import { Header } from './header.tsx';
import { Panels } from './panels/panels.tsx';
import { tab, tuneMode } from './state/place.ts';
import { Graph } from './tune/graph.tsx';
import { Compare } from './views/compare.tsx';
import { Explanation } from './views/explanation.tsx';
import { Keep } from './views/keep.tsx';
import { Label } from './views/label.tsx';
import { Look } from './views/look.tsx';
import { Tune } from './views/tune.tsx';

const VIEWS = { Look, Label, Tune, Compare, Keep };

export function App(): JSX.Element {
  const View = VIEWS[tab.value];
  const showsGraph = tab.value === 'Tune' && tuneMode.value === 'Pipeline';
  return (
    <>
      <Header />
      <Failures />
      <main class={showsGraph ? 'pipeline' : tab.value.toLowerCase()}>
        <Panels />
        {showsGraph && <Graph />}
        <View />
        {tab.value !== 'Look' && <Explanation />}
      </main>
      <Footer />
    </>
  );
}
