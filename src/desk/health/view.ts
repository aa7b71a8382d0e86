import type { Freshness } from '../../bootpay/reads.js';
import type { Content } from '../../slack/delivery/content.js';
import { type Block, context, type Maybe, section, simpleMessage } from '../../ui/blocks.js';
import { dateTime, explain, type Ui } from '../../ui/format.js';
import { join, lines } from '../../ui/markup.js';
import { type Health, QUEUE_SOURCES, SLACK_SOURCES, type Source, type SourceFailure } from './sources.js';

type ContentOf<Type extends Content['type']> = Extract<Content, { type: Type }>;

const namesOf = ({ t }: Ui, sources: Source[]) => sources.map((source) => t.health.source[source]).join(', ');
const isAllBootpay = (sources: Source[]) => QUEUE_SOURCES.every((list) => sources.includes(list));

function causeOf(ui: Ui, source: Source, { failure, missing }: SourceFailure): string {
  if (SLACK_SOURCES.includes(source)) return ui.t.health.slackSays(failure.code ?? failure.kind);
  if (source === 'jobs') return ui.t.failure.internal;
  return missing ? ui.t.health.missing(`${failure.code ?? failure.httpStatus}`) : explain(ui, failure);
}

function headline(ui: Ui, sources: Source[], { failure }: SourceFailure): string {
  const { health } = ui.t;
  if (sources.includes('socket')) return health.socketDown;
  if (sources.includes('jobs')) return health.jobsFailing(`${failure.code}`);
  return (failure.kind === 'incomplete' ? health.incomplete : health.unread)(namesOf(ui, sources));
}

export function incidentNews(ui: Ui, incident: ContentOf<'trouble'>) {
  const { sources, since, missing } = incident;
  const { health, news } = ui.t;
  const [source = 'requests'] = sources;
  const when = dateTime(ui, since);
  const lead = isAllBootpay(sources)
    ? [`🔌 ${news.incident(when)}`]
    : [`🔌 ${headline(ui, sources, incident)} ${missing ? '' : health.since(when)}`.trim(), health.meanwhile[source]];
  return simpleMessage(lines(...lead, causeOf(ui, source, incident)));
}

export function recoveryNews(ui: Ui, { since, sources }: ContentOf<'recovered'>) {
  const when = dateTime(ui, since);
  return simpleMessage(
    `✅ ${isAllBootpay(sources) ? ui.t.news.recovered(when) : ui.t.health.recovered(namesOf(ui, sources), when)}`,
  );
}

/** Warns that a screen drawn from the database may be behind Bootpay, and says why. No block if there is no problem. */
export function healthWarning(
  ui: Ui,
  { current, sweptAt, queueIsLoading, incidents }: Health,
  sources: Source[],
): Maybe<Block> {
  const { list } = ui.t;
  const causes = new Map<string, { incident: SourceFailure; failing: Source[] }>();
  for (const source of [...sources, 'jobs'] as const) {
    const incident = incidents[source];
    const cause = incident && causeOf(ui, source, incident);
    if (cause) causes.set(cause, { incident, failing: [...(causes.get(cause)?.failing ?? []), source] });
  }
  const warnings = [
    ...(current ? [] : [sweptAt === undefined ? list.neverRead : list.behind(dateTime(ui, sweptAt))]),
    ...(queueIsLoading ? [list.queueIsLoading] : []),
    ...[...causes].map(([cause, { incident, failing }]) => `${headline(ui, failing, incident)} ${cause}`),
  ];
  return warnings.length > 0 && section(lines(...warnings.map((warning) => `⚠️ ${warning}`)));
}

/** Formats a count. One that may be too low reads "at least N", and is not shown as a number when N is 0. */
export const countOf = ({ t }: Ui, count: number, inDoubt = false) =>
  inDoubt ? (count === 0 ? t.health.noCount : t.list.atLeast(t.count(count))) : t.count(count);

/** Adds "about" or "at least" to a figure from the local copy, unless the local copy is exact. */
export const qualified = ({ t }: Ui, figure: string, state: Freshness['state']) =>
  state === 'exact' ? figure : (state === 'behind' ? t.list.about : t.list.atLeast)(figure);

/** How fresh an answer from the local copy is, or why it is not exact. */
export function freshnessNote(ui: Ui, { state, asOf, failure }: Freshness): Block {
  const { list } = ui.t;
  if (state === 'exact') return context(list.asOf(dateTime(ui, asOf)));
  const cause = {
    loading: `⏳ ${list.loading}`,
    behind: `⚠️ ${list.catchingUp(dateTime(ui, asOf))}`,
    incomplete: `⚠️ ${list.withheld}`,
  };
  return context(join([cause[state], failure && explain(ui, failure)], ' '));
}

/**
 * Warns that Bootpay did not answer, so the page shows the local copy as of `asOf`. No block if `asOf` is undefined.
 */
export const fromCopyNote = (ui: Ui, asOf: number | undefined) =>
  asOf !== undefined && context(`⚠️ ${ui.t.list.fromCopy(dateTime(ui, asOf))}`);
