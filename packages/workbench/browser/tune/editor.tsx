import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { yaml, yamlLanguage } from '@codemirror/lang-yaml';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { findPlace, suggestInPipeline, suggestInRuleSet } from '../../src/editing/completion.ts';
import type { EditorFault } from '../../src/protocol/answers.ts';
import { session } from '../state/session.ts';
import { soundView, view } from '../state/view.ts';

type Kind = EditorFault['document'];

const WORD = /[\w./-]*/;

function complete(kind: Kind, context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(WORD);
  const text = context.state.doc.toString();
  if (!word || (word.from === word.to && !context.explicit) || context.matchBefore(/#.*/)) return null;
  const place = findPlace(text.slice(0, word.from));
  const { arm, choices = [] } = soundView.value ?? {};
  const fields = choices
    .filter(({ id }) => id === 'echo' || id.startsWith('field:'))
    .map(({ title }) => title);
  const words = { ...session.value, steps: arm?.steps ?? [], fields };
  const suggestions =
    kind === 'pipeline' ? suggestInPipeline(place, words, text) : suggestInRuleSet(place, words);
  return {
    from: word.from,
    validFor: /^[\w./-]*$/,
    options: suggestions.map(({ name, description }) => ({
      label: name,
      info: description,
      apply: place.isValue ? name : `${name}: `,
    })),
  };
}

/** A fault is underlined to the end of its word, or of its line. */
function locateFault(doc: Text, { line = 1, column = 1, message }: EditorFault): Diagnostic {
  const { from: start, to: end } = doc.line(Math.min(line, doc.lines));
  const from = Math.min(start + column - 1, end);
  return {
    from,
    to: from + (/^[\w./-]+/.exec(doc.sliceString(from, end))?.[0].length ?? end - from),
    severity: 'error',
    message,
  };
}

interface EditorProps {
  readonly kind: Kind;
  readonly label: string;
  readonly text: string;
  onChange(text: string, gesture: unknown): void;
}

/** YAML with completion, and with the engine's faults at their lines. */
export function Editor({ kind, label, text, onChange }: EditorProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>();
  const isTyped = useRef(true);
  useLayoutEffect(() => {
    const gesture = {};
    const made = new EditorView({
      parent: holder.current ?? undefined,
      doc: text,
      extensions: [
        basicSetup,
        yaml(),
        lintGutter(),
        EditorView.lineWrapping,
        yamlLanguage.data.of({ autocomplete: (context: CompletionContext) => complete(kind, context) }),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && isTyped.current) onChange(state.doc.toString(), gesture);
        }),
      ],
    });
    editor.current = made;
    return () => made.destroy();
  }, []);
  useLayoutEffect(() => {
    const doc = editor.current?.state.doc;
    if (!doc || doc.toString() === text) return;
    isTyped.current = false;
    editor.current?.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
    isTyped.current = true;
  }, [text]);
  const arm = view.value?.arm;
  const faults = arm?.faults.filter(({ document }) => document === kind) ?? [];
  useLayoutEffect(() => {
    const state = editor.current?.state;
    if (state)
      editor.current?.dispatch(
        setDiagnostics(
          state,
          faults.map((fault) => locateFault(state.doc, fault)),
        ),
      );
  }, [arm]);
  const goToFault = (fault: EditorFault): void => {
    if (!editor.current) return;
    editor.current.dispatch({
      selection: { anchor: locateFault(editor.current.state.doc, fault).from },
      scrollIntoView: true,
    });
    editor.current.focus();
  };
  return (
    <>
      <div class="editor" ref={holder} />
      <div class="faults" role="status">
        {faults.map((fault) => (
          <button
            type="button"
            key={`${fault.line} ${fault.message}`}
            class="notice error"
            onClick={() => goToFault(fault)}
          >
            {`${fault.line ? `Line ${fault.line}: ` : ''}${fault.message}`}
          </button>
        ))}
        {faults.length === 0 && <p class="note">No faults. Ctrl-Space shows what may be typed.</p>}
      </div>
    </>
  );
}
