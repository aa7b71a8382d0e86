import { controlsIn, textsIn } from '../../src/sandbox/local-slack/block-kit.js';

const labelOf = (control) =>
  ({
    button: () => `[${control.text.text}]`,
    overflow: () => `[⋯ ${control.options.map(({ text }) => text.text).join(' / ')}]`,
  })[control.type]?.() ??
  `{${control.initial_value ?? control.initial_date ?? control.initial_option?.text.text ?? ''}}`;

/** A screen as a reviewer reads it. */
export const drawn = ({ title, blocks, submit }) =>
  [
    title?.text,
    ...blocks.map((block) => [...textsIn(block).map(({ text }) => text), controlsIn(block).map(labelOf).join(' ')]),
    submit && `[${submit.text}]`,
  ]
    .flat()
    .filter(Boolean)
    .join('\n')
    .replaceAll('\u2060', '')
    .replace(/<http[^|]*\|([^>]*)>/g, '<$1>');
