import type { ReceivedBlock } from '../local-slack/block-kit.js';
import { div, el } from './dom.js';

const HEIGHT = 90;
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });

export function drawChart({ title, chart }: Extract<ReceivedBlock, { type: 'data_visualization' }>): HTMLElement {
  const { series, axis_config } = chart;
  const highest = Math.max(1, ...series.flatMap(({ data }) => data.map(({ value }) => value)));
  const bar = (value: number, index: number) => {
    const drawn = div(`bar series-${index}`);
    drawn.style.height = `${(HEIGHT * value) / highest}px`;
    return div('muted', COMPACT.format(value), drawn);
  };
  const columns = axis_config.categories.map((label, at) =>
    div('', div('bars', ...series.map(({ data }, index) => bar(data[at]?.value ?? 0, index))), div('muted', label)),
  );
  const legend = series.map(({ name }, index) =>
    el('span', {}, el('span', { className: `key series-${index}` }), ` ${name} `),
  );
  return div('block', el('b', {}, title), div('chart', ...columns), div('muted', ...legend));
}
